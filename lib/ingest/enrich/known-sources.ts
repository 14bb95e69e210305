import { getDomainWithoutSuffix } from "tldts";
import { OTHER_SOURCES, SOURCE_TABLE, type SourceCategory } from "./source-table";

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

/** The host itself, then each domain above it. */
export function domainsOf(host: string): string[] {
  const labels = host.split(".").slice(-8);
  return labels.map((_, index) => labels.slice(index).join("."));
}

/** The most specific entry wins, so mail.google.com is Gmail. */
export function sourceOfHost(host: string): KnownSource | undefined {
  const listed = domainsOf(host).find((domain) => byHost.has(domain));
  return byHost.get(listed ?? `${getDomainWithoutSuffix(host)}.*`);
}

export function sourceOfTag(tag: string): KnownSource | undefined {
  return byTag.get(tag.toLowerCase());
}

export function isPaidTag(tag: string): boolean {
  return paidTags.has(tag.toLowerCase());
}
