import { entriesCovering } from "./host-list";
import { MAILING_LIST_ARCHIVES, OTHER_SOURCES, SOURCE_TABLE, type SourceCategory } from "./source-table";

export interface KnownSource {
  name: string;
  category?: SourceCategory;
}

const byHost = new Map<string, KnownSource>();
const byTag = new Map<string, KnownSource>();
const paidTags = new Set<string>();

function register(sources: Record<string, string>, category?: SourceCategory): void {
  for (const [name, entries] of Object.entries(sources)) {
    const source = { name, category };
    byTag.set(name.toLowerCase(), source);
    for (const entry of entries.split(" ")) {
      const tag = entry.slice(1).replaceAll("+", " ");
      if (entry.startsWith("$")) paidTags.add(tag);
      if (/^[#$]/.test(entry)) byTag.set(tag, source);
      else byHost.set(entry, source);
    }
  }
}

register(OTHER_SOURCES);
for (const [category, sources] of Object.entries(SOURCE_TABLE)) register(sources, category as SourceCategory);

/** Most providers and employers serve their webmail under a name like this. */
const WEBMAIL = /^((web|e|ex|my|mobile|m\.)?-?mail(er|box)?\d*|webmail[\w-]+|owa|roundcube|zimbra)\.[^.]+\./;

/** The most specific entry wins, so mail.google.com is Gmail. */
export function sourceOfHost(host: string): KnownSource | undefined {
  const listed = byHost.get(entriesCovering(host).find((entry) => byHost.has(entry)) ?? "");
  if (!WEBMAIL.test(host) || listed?.category === "email" || MAILING_LIST_ARCHIVES.includes(host)) return listed;
  return { name: host, category: "email" };
}

export function sourceOfTag(tag: string): KnownSource | undefined {
  return byTag.get(tag.toLowerCase());
}

export function isPaidTag(tag: string): boolean {
  return paidTags.has(tag.toLowerCase());
}
