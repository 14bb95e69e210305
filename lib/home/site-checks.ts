import { activeBans, effectiveBans } from "@/lib/ban-list/effective-bans";
import { ago, DAY } from "@/lib/platform/durations";
import { readableHost } from "@/lib/platform/text/readable-host";
import { type Check, MOST_OF_A_KIND as take } from "./concern";

const site = { select: { domain: true } } as const;

export const waitingSites: Check = {
  permission: "sites:read",
  async find(db) {
    const sites = await db.site.findMany({
      where: { firstEventAt: null, createdAt: { lt: ago(DAY) }, imports: { none: { deletedAt: null } } },
      orderBy: { id: "desc" },
      take,
    });
    return sites.map(({ domain }) => ({
      site: domain,
      title: `${readableHost(domain)} has had no visit yet`,
      detail: "Its snippet may be missing.",
    }));
  },
};

export const cloudflareProblems: Check = {
  permission: "shield:read",
  async find(db) {
    const where = { zone: { problem: { not: null } } };
    const shields = await db.shield.findMany({ where, select: { site, zone: { select: { problem: true } } }, take });
    return shields.map(({ site: { domain }, zone }) => ({
      site: domain,
      title: `The Cloudflare connection of ${readableHost(domain)} has a problem`,
      detail: zone?.problem ?? "",
    }));
  },
};

export const logWarnings: Check = {
  permission: "shield:read",
  async find(db) {
    const where = { logWarnings: { isEmpty: false }, warnedAt: { gt: ago(DAY) } };
    const shields = await db.shield.findMany({ where, select: { site, logWarnings: true }, take });
    return shields.map(({ site: { domain }, logWarnings: [first = ""] }) => ({
      site: domain,
      title: `The log of ${readableHost(domain)} is not fully understood`,
      detail: first,
    }));
  },
};

export const observedBans: Check = {
  permission: "shield:read",
  async find(db) {
    const observed = { ...activeBans(), NOT: effectiveBans() };
    const sites = await db.site.findMany({
      where: { bans: { some: observed } },
      select: { domain: true, _count: { select: { bans: { where: observed } } } },
      take,
    });
    return sites.map(({ domain, _count: { bans } }) => ({
      site: domain,
      title: `Shield would ban ${bans} ${bans === 1 ? "address" : "addresses"} from ${readableHost(domain)}`,
      detail: "It only observes there. Look at the list, then start enforcing.",
    }));
  },
};

export const failedImports: Check = {
  permission: "imports:write",
  async find(db) {
    const imports = await db.import.findMany({
      where: { status: "failed", deletedAt: null, createdAt: { gt: ago(7 * DAY) } },
      select: { site, error: true },
      orderBy: { id: "desc" },
      take,
    });
    return imports.map(({ site, error }) => ({
      site: site?.domain,
      title: site ? `An import into ${readableHost(site.domain)} failed` : "An import of links failed",
      detail: error ?? "",
    }));
  },
};
