import { settings } from "@/lib/platform/config/settings";
import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { type Destinations, destinationsOf, hostsCovering, plainHost } from "../destination-hosts";
import type { StoredLink } from "../link-schema";

interface Takedowns {
  /** They belong to the whole instance. */
  organizationId: "";
  /** Reasons, by a link's id and by its address. */
  links: Map<string, string>;
  hosts: Map<string, string>;
}

/** With the organization, because a link domain may pass to a new owner. */
function addressOf(link: { organizationId: string | null; domain: string | null; liveKey: string | null }): string {
  return `${link.organizationId} ${link.domain}/${link.liveKey}`;
}

const findTakedowns = cachedLookup({
  name: "takedowns",
  tables: ["Takedown"],
  async load(): Promise<Takedowns> {
    const links = new Map<string, string>();
    const hosts = new Map(settings().LINK_BLOCKED_HOSTS.map((host) => [plainHost(host), `${host} is blocked.`]));
    for (const takedown of await crossTenantDatabase().takedown.findMany()) {
      const { host, linkId, reason } = takedown;
      if (host) hosts.set(host, reason);
      if (linkId) links.set(linkId, reason).set(addressOf(takedown), reason);
    }
    return { organizationId: "", links, hosts };
  },
});

/** A served link stays in its cache, so its URLs are parsed once and not on every click. */
const hostsByLink = new WeakMap<Destinations, string[]>();

function reasonAgainstHosts({ hosts }: Takedowns, link: Destinations): string | undefined {
  if (hosts.size === 0) return undefined;
  const covering = hostsByLink.get(link) ?? destinationsOf(link).flatMap(hostsCovering);
  hostsByLink.set(link, covering);
  return hosts.get(covering.find((host) => hosts.has(host)) ?? "");
}

export async function hasBlockedDestination(link: Destinations): Promise<boolean> {
  const takedowns = await findTakedowns("all");
  return takedowns !== null && reasonAgainstHosts(takedowns, link) !== undefined;
}

/** The operator's reason, if the link itself or any of its destinations has been taken down. */
export async function findTakedownReason(
  link: Destinations & Pick<StoredLink, "id" | "organizationId" | "domain" | "liveKey">,
): Promise<string | undefined> {
  const takedowns = await findTakedowns("all");
  if (!takedowns) return undefined;
  return takedowns.links.get(link.id) ?? takedowns.links.get(addressOf(link)) ?? reasonAgainstHosts(takedowns, link);
}
