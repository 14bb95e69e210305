import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { orJsonText } from "@/lib/platform/operations/form-input";
import type { Table } from "../read/open-tables";

/** What each field is called by Dub, Bitly, Short.io, Rebrandly, YOURLS, Shlink and people. The first found wins. */
const ALIASES = {
  url: "destination_url long_url original_url destination target target_url redirect_to url",
  short_url: "short_url short_link bitlink link",
  custom_url: "custom_link custom_bitlink",
  key: "key short_code slashtag keyword original_path slug back_half alias path code source",
  domain: "domain",
  title: "title name",
  tags: "tags tag",
  clicks: "clicks engagements visits hits total_clicks",
  created_at: "created_at date_created timestamp created creation_date date",
  expires_at: "expires_at expires valid_until",
  expired_url: "expired_url",
  archived: "archived status",
  ios_url: "ios_url iphone_url ios",
  android_url: "android_url android",
  utm_source: "utm_source",
  utm_medium: "utm_medium",
  utm_campaign: "utm_campaign",
  utm_term: "utm_term",
  utm_content: "utm_content",
  settings: "gatehouse_settings",
};

export type LinkField = keyof typeof ALIASES;
export type LinkColumns = Partial<Record<LinkField, string>>;

export const LINK_FIELDS = Object.keys(ALIASES) as LinkField[];
export const KNOWN_LINK_COLUMNS = Object.values(ALIASES).flatMap((names) => names.split(" "));

export const linkColumnsSchema = z.partialRecord(z.enum(LINK_FIELDS), z.string());

export const linkArguments = z.object({
  columns: orJsonText(linkColumnsSchema).optional().describe("The column for each field. An empty name leaves it out."),
  domain: z.string().trim().max(253).optional().describe("For links whose file names no domain."),
});

export type LinkArguments = z.output<typeof linkArguments>;

function onlyColumnOfUrls({ layout, firstRows }: Table): string | undefined {
  const columns = layout.header.filter((name) => firstRows.some((row) => /^https?:\/\//i.test(row.text(name))));
  return columns.length === 1 ? columns[0] : undefined;
}

/** The columns that were picked, and a guess at the rest. */
export function findLinkColumns(table: Table, picked: LinkColumns = {}): LinkColumns {
  const { layout } = table;
  const missing = Object.values(picked).find((name) => name && !layout.has(name));
  if (missing) throw new AppError("invalid", `${layout.name} has no column named ${missing}.`);
  const columns: LinkColumns = {};
  for (const field of LINK_FIELDS) {
    const alias = ALIASES[field].split(" ").find((name) => layout.has(name));
    const guess = alias && layout.header[layout.positionOf(alias)];
    columns[field] = (picked[field] ?? guess) || undefined;
  }
  // A column called "link" is the destination when nothing else is.
  columns.url ??= /short|bitlink/i.test(onlyColumnOfUrls(table) ?? "") ? undefined : onlyColumnOfUrls(table);
  if (columns.short_url === columns.url) columns.short_url = undefined;
  return columns;
}
