import { settingsSchema } from "@/lib/imports/links/read-link";
import { countClicks } from "@/lib/links/click-queries";
import { type LinkView, presentLink, UTM_NAMES } from "@/lib/links/link-schema";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { type CsvCell, toCsv } from "@/lib/platform/text/csv";
import type { Content } from "../zip";
import { inPages } from "./in-pages";
import { BYTE_ORDER_MARK } from "./in-slices";

const PLAIN = ["id", "domain", "key", "url", "title", "created_at", "expires_at", "expired_url", ...UTM_NAMES] as const;
/** Tags are among them too, since one may hold a comma. */
const SETTINGS = [...settingsSchema.keyof().options, "tags", "has_password"] as const;

function cellsOf(link: LinkView, clicks: number): CsvCell[] {
  const settings = Object.fromEntries(SETTINGS.map((name) => [name, link[name]]));
  const plain = PLAIN.map((name) => link[name]);
  return [link.short_url, ...plain, link.tags.join(", "), clicks, link.archived_at !== null, JSON.stringify(settings)];
}

/** In columns that the importer of links knows. */
export async function* linksCsv(transact: Transact): Content {
  yield BYTE_ORDER_MARK + toCsv([["short_url", ...PLAIN, "tags", "clicks", "archived", "gatehouse_settings"]]);
  for await (const links of inPages(transact, (db, page) => db.link.findMany(page))) {
    const clicks = await countClicks(links);
    yield toCsv(links.map((link) => cellsOf(presentLink(link), clicks.get(link.id) ?? 0)));
  }
}
