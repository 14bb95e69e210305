import { z } from "zod";
import { addressInTypedUrl, shortUrlOf } from "@/lib/links/short-url";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Permission } from "@/lib/platform/operations/permissions";
import { containing, searchInput } from "@/lib/platform/operations/query-input";
import type { Transaction } from "@/lib/platform/stores/pools";
import { readableHost } from "@/lib/platform/text/readable-host";
import { normalizeDomain } from "@/lib/sites/domain";
import { readableBy } from "@/lib/sites/readable-sites";
import { namedLike } from "@/lib/visitors/list-visitors";
import { presentVisitor, visitorSchema } from "@/lib/visitors/visitor-schema";

const MOST_OF_A_KIND = 6;
const MOST_OF_ONE_KIND_ALONE = 50;

const foundSchema = z.object({
  sites: z.array(z.object({ domain: z.string(), name: z.string().describe("The domain as people write it.") })),
  links: z.array(z.object({ id: z.uuid(), short_url: z.string(), url: z.string(), title: z.string().nullable() })),
  people: z.array(visitorSchema),
});

export type Found = z.output<typeof foundSchema>;

/** Matched here and not in SQL, because `bücher` is no part of the stored `xn--bcher-kva`. */
async function findSites(db: Transaction, caller: Caller, text: string, take: number): Promise<Found["sites"]> {
  const wanted = readableHost(normalizeDomain(text));
  const sites = await db.site.findMany({ where: readableBy(caller), select: { domain: true } });
  return sites
    .map(({ domain }) => ({ domain, name: readableHost(domain) }))
    .filter(({ name }) => name.includes(wanted))
    .sort((a, b) => a.name.indexOf(wanted) - b.name.indexOf(wanted) || a.name.localeCompare(b.name))
    .slice(0, take);
}

async function findLinks(db: Transaction, text: string, take: number): Promise<Found["links"]> {
  const address = addressInTypedUrl(text);
  const pasted = address ? await db.link.findMany({ where: address }) : [];
  const part = containing(text);
  const where = { archivedAt: null, OR: [{ key: part }, { url: part }, { title: part }] };
  const links = pasted.length > 0 ? pasted : await db.link.findMany({ where, orderBy: { id: "desc" }, take });
  return links.map((link) => ({ id: link.id, short_url: shortUrlOf(link), url: link.url, title: link.title }));
}

async function findPeople(db: Transaction, text: string, take: number): Promise<Found["people"]> {
  const where = { mergedIntoId: null, ...namedLike(text) };
  return (await db.visitor.findMany({ where, orderBy: { id: "desc" }, take })).map(presentVisitor);
}

export const searchOrganization = defineOperation({
  name: "search.find",
  summary: "Find sites, live links and people by part of a name. A kind that the caller may not read is left empty.",
  permission: "sites:read",
  allowsGuests: true,
  input: z.object({
    search: searchInput.describe("Without it, only sites are listed."),
    only: foundSchema
      .keyof()
      .optional()
      .describe(`Up to ${MOST_OF_ONE_KIND_ALONE} of this kind, in place of ${MOST_OF_A_KIND} of each.`),
  }),
  output: foundSchema,
  async run({ db, caller }, { search = "", only }) {
    const take = only ? MOST_OF_ONE_KIND_ALONE : MOST_OF_A_KIND;
    const isWanted = (kind: keyof Found): boolean => !only || only === kind;
    const maySearch = (permission: Permission): boolean => search !== "" && callerCan(caller, permission);
    return {
      sites: isWanted("sites") ? await findSites(db, caller, search, take) : [],
      links: isWanted("links") && maySearch("links:read") ? await findLinks(db, search, take) : [],
      people: isWanted("people") && maySearch("visitors:read") ? await findPeople(db, search, take) : [],
    };
  },
});
