import { z } from "zod";
import { andNotHidden, loadHiddenRows } from "@/lib/deletions/hidden-rows";
import { ago, DAY } from "@/lib/platform/durations";
import { AppError, fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { flagInput } from "@/lib/platform/operations/query-input";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { hostOf, usualHostsOf } from "@/lib/sites/domain";
import { routesPushed } from "../audit-actions";
import { OTHER_PATHS } from "../path-counts";
import { findShield, type SiteShield } from "../shield-of";
import { MAX_EXPRESSION_LENGTH } from "./expressions";
import { requestSync } from "./request-sync";
import { allowedPaths, isAllowed, routeExpression, routeSchema } from "./route-rule";

const trafficSchema = z.object({ path: z.string(), requests: z.number() });
type Traffic = z.output<typeof trafficSchema>;

/** The last week's successful requests in the logs, and its pageviews other than those of error pages. */
async function recentGoodTraffic(transact: Transact, { siteId, site, hosts }: SiteShield): Promise<Traffic[]> {
  const where = { siteId, isProbe: false, day: { gte: ago(8 * DAY) }, path: { not: OTHER_PATHS } };
  const logged = await transact(({ db }) => db.pathCount.groupBy({ by: "path", where, _sum: { count: true } }));
  const hidden = await transact(({ db }) => loadHiddenRows(db, [site]));
  const viewed = await queryOwnedRows<Traffic>(
    site,
    `SELECT splitByChar('#', toString(pathname))[1] AS path, countIf(name = 'pageview') AS requests FROM events
     WHERE site_id = {owner:UUID}${andNotHidden(hidden, "events")} AND timestamp > now() - INTERVAL 7 DAY AND hostname IN {hosts:Array(String)}
     GROUP BY path HAVING requests > 0 AND countIf(name = '404') = 0 ORDER BY requests DESC LIMIT 5000`,
    { hosts: [hostOf(site.domain), ...hosts.map((host) => host.replace(/^www\./, ""))] },
  );
  const all = [...logged.map(({ path, _sum }) => ({ path, requests: _sum.count ?? 0 })), ...viewed].sort(
    (a, b) => a.requests - b.requests,
  );
  return [...new Map(all.map((traffic) => [traffic.path, traffic])).values()].reverse();
}

async function saveRoutes(
  unit: UnitOfWork,
  { siteId, site, zoneId }: SiteShield,
  routes: string[],
  forced: boolean,
): Promise<void> {
  await unit.db.shield.update({ where: { siteId }, data: { routes } });
  if (zoneId && forced) await unit.db.zone.update({ where: { id: zoneId }, data: { rewriteRoutes: true } });
  await requestSync(unit, zoneId);
  unit.audit(routesPushed, { target: { id: siteId, label: site.domain }, metadata: { routes: routes.length, forced } });
}

export const pushRoutes = defineOperation({
  name: "shield.push_routes",
  summary:
    "Have Cloudflare block every path that is not among a site's routes. Refused if that would block recent good traffic.",
  permission: "shield:write",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    routes: z.array(routeSchema).min(1, "List at least one route").max(2000),
    dry_run: flagInput.default(false),
    force: flagInput
      .default(false)
      .describe("Pushes although nothing has changed, or although good traffic would be blocked."),
  }),
  output: z.object({
    expression: z.string(),
    changed: z.boolean(),
    pushed: z.boolean(),
    would_block: z.array(trafficSchema),
  }),
  async orchestrate({ transact, caller }, { domain, dry_run, force, ...input }) {
    const routes = [...new Set(input.routes)].sort();
    const shield = await transact(({ db }) => findShield({ db, caller }, domain));
    const { siteId, zoneId, site } = shield;
    const ours = { routes, hosts: zoneId ? shield.hosts : usualHostsOf(site.domain) };
    const neighbours = zoneId
      ? await transact(({ db }) => db.shield.findMany({ where: { zoneId, siteId: { not: siteId } } }))
      : [];
    const length = routeExpression([ours, ...neighbours])?.length ?? 0;
    if (length > MAX_EXPRESSION_LENGTH) {
      throw fieldError(
        "invalid",
        "routes",
        `The zone's rule would have ${length} characters, and ${MAX_EXPRESSION_LENGTH} fit. Group routes, as in /docs/*.`,
      );
    }

    const allowed = allowedPaths(routes);
    const would_block = (await recentGoodTraffic(transact, shield))
      .filter(({ path }) => !isAllowed(allowed, path))
      .slice(0, 50);
    const changed = String(routes) !== String(shield.routes);
    const pushed = !dry_run && (changed || force);
    if (pushed && !zoneId) throw new AppError("conflict", "Connect the site to Cloudflare first.");
    if (pushed && !force && would_block.length > 0) {
      const examples = would_block.slice(0, 5).map(({ path }) => path);
      throw new AppError(
        "conflict",
        `This would block paths that were served well this week, such as ${examples.join(", ")}. Add them, or force it.`,
      );
    }
    if (pushed) await transact((unit) => saveRoutes(unit, shield, routes, force));
    return { expression: routeExpression([ours]) ?? "", changed, pushed, would_block };
  },
});

export const removeRoutes = defineOperation({
  name: "shield.remove_routes",
  summary: "Stop blocking the paths that are not among a site's routes.",
  permission: "shield:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: z.void(),
  run: async ({ caller, ...unit }, { domain }) =>
    saveRoutes(unit, await findShield({ ...unit, caller }, domain), [], false),
});
