import { hostnameSchema } from "@/lib/links/domains/domain-schema";
import { ROOT_KEY } from "@/lib/links/link-key";
import { type NewLink, newLinkFields, UTM_NAMES } from "@/lib/links/link-schema";
import { appHostname, isSharedHostname, LINK_PATH } from "@/lib/links/short-url";
import { isAppError } from "@/lib/platform/errors";
import { parseJsonObject, refuseUnstorable } from "@/lib/platform/http/read-body";
import type { Row } from "../read/row";
import type { LinkColumns, LinkField } from "./link-columns";

/** These stay with their services, so their keys move to this instance's own host. */
const VENDOR_HOSTS =
  /^(bit\.ly|bitly\.(com|is)|j\.mp|dub\.(sh|link)|rebrand\.ly|rb\.gy|tinyurl\.com|(.+\.)?short\.(gy|io))$/;
const MAX_CLICKS = 2 ** 31 - 1;

/** What a link has beyond the usual columns, which Gatehouse's own export keeps in one cell as JSON. */
export const settingsSchema = newLinkFields.pick({
  link_type: true,
  targets: true,
  variants: true,
  og_title: true,
  og_description: true,
  og_image: true,
  forward_query: true,
  track_conversions: true,
  metadata: true,
  external_id: true,
});

export interface ReadLink {
  file: string;
  line: number;
  fields: NewLink;
  /** Empty for the instance's own host. */
  domain: string;
  movedFrom?: string;
  clicks: number;
  /** Why the row's count of clicks was left out. */
  unreadClicks?: string;
  createdAt?: Date;
  isArchived: boolean;
  /** It had a password, which no export holds, so it must not go live unprotected. */
  lostPassword: boolean;
}

function decodedKey(path: string): string {
  const key = path.replace(/^\/+|\/$/g, "");
  try {
    return decodeURIComponent(key);
  } catch {
    return key;
  }
}

function addressOf(text: (field: LinkField) => string): { host: string; key?: string } {
  const [custom = ""] = text("custom_url").split(/[\s,|]+/);
  const short = custom || text("short_url");
  const [, host = "", path = ""] = /^(?:https?:\/\/)?([^/?#]*\.[^/?#]*|localhost[^/]*)?([^?#]*)/i.exec(short) ?? [];
  const hostname = host.toLowerCase().replace(/:\d+$/, "");
  const ownPath = hostname === appHostname() && path.startsWith(`${LINK_PATH}/`) ? path.slice(LINK_PATH.length) : path;
  const key = decodedKey((!custom && text("key")) || ownPath) || (host ? ROOT_KEY : undefined);
  const named = text("domain").toLowerCase();
  // Shlink calls its main domain DEFAULT.
  return { host: hostname || (named === "default" ? "" : named), key };
}

function readSettings(row: Row, column: string): Record<string, unknown> {
  try {
    const settings = parseJsonObject(row.text(column) || "{}");
    refuseUnstorable(settings);
    return settings;
  } catch {
    throw row.problem(column, "must be a JSON object");
  }
}

/** A link is worth more than its count, so one that cannot be read does not cost the link. */
function readClicks(row: Row, column: string): Pick<ReadLink, "clicks" | "unreadClicks"> {
  try {
    return { clicks: row.text(column) ? row.count(column, MAX_CLICKS) : 0 };
  } catch (error) {
    if (!isAppError(error)) throw error;
    return { clicks: 0, unreadClicks: error.message };
  }
}

/** One row as a link. It throws what is wrong with the row. */
export function readLink(row: Row, columns: LinkColumns, defaultDomain: string = ""): ReadLink {
  row.refuseExtraCells();
  const column = (field: LinkField): string => columns[field] ?? "";
  const text = (field: LinkField): string => row.text(column(field));
  const optional = (field: LinkField): string | undefined => text(field) || undefined;
  const time = (field: LinkField): Date | undefined => (text(field) ? new Date(row.instant(column(field))) : undefined);
  const { host, key } = addressOf(text);
  const movedFrom = VENDOR_HOSTS.test(host) ? host : undefined;
  const wanted = (!movedFrom && host) || defaultDomain;
  const domain = wanted && !isSharedHostname(wanted) ? hostnameSchema.safeParse(wanted).data : "";
  if (domain === undefined)
    throw row.problem(
      column("short_url") || column("domain") || "domain",
      `"${wanted.slice(0, 60)}" is not a host name`,
    );

  const settings = readSettings(row, column("settings"));
  const tags = text("tags").split(text("tags").includes(",") ? "," : /[|;]/);
  const parsed = newLinkFields.safeParse({
    ...Object.fromEntries(
      [...UTM_NAMES, "ios_url", "android_url", "expired_url"].map((field) => [field, optional(field as LinkField)]),
    ),
    ...Object.fromEntries(settingsSchema.keyof().options.map((name) => [name, settings[name]])),
    url: /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}([/?]|$)/i.test(text("url")) ? `https://${text("url")}` : text("url"),
    key,
    title:
      text("title")
        .replace(/[\s\p{Cc}]+/gu, " ")
        .slice(0, 300)
        .toWellFormed()
        .trim() || undefined,
    tags: settings.tags ?? [...new Set(tags.map((tag) => tag.trim()).filter(Boolean))],
    expires_at: time("expires_at")?.toISOString(),
  });
  if (!parsed.success) {
    const [{ path: [field] = [], message = "" } = {}] = parsed.error.issues;
    throw row.problem(
      column(field as LinkField) || column(field === "key" ? "short_url" : "settings") || String(field),
      message,
    );
  }
  return {
    file: row.layout.name,
    line: row.line,
    fields: parsed.data,
    domain,
    movedFrom,
    ...readClicks(row, column("clicks")),
    createdAt: time("created_at"),
    isArchived: /^(yes|true|1|archived|deleted|disabled|inactive)$/i.test(text("archived")),
    lostPassword: settings.has_password === true,
  };
}
