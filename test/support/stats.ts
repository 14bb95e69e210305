import { expect } from "vitest";
import { inboxDrained } from "./gatehouse";
import { client } from "./http";
import { createTenant } from "./tenants";

/** A new tenant's site, with short ways to feed it and to ask about it. */
export async function siteUnderTest(fields = {}) {
  const tenant = await createTenant();
  const site = await tenant.addSite(fields);
  const { api } = tenant;
  const { domain } = site;
  const query = (rest) => api.post("/api/v2/query", { site_id: domain, date_range: "all", ...rest });
  return {
    tenant,
    api,
    domain,
    owner: { id: site.id, organizationId: tenant.id },
    path: `/api/v1/sites/${domain}`,
    query,
    send: (body = {}, headers = {}) =>
      client().post("/api/event", { n: "pageview", d: domain, u: `https://${domain}/`, ...body }, headers),
    async addGoal(goal) {
      const goal_type = goal.page_path ? "page" : "event";
      const { status, body } = await api.put("/api/v1/sites/goals", { site_id: domain, goal_type, ...goal });
      expect(status, JSON.stringify(body)).toBe(200);
      return body;
    },
    async backfill(events) {
      const defaults = { visitor: "a", name: "pageview", hostname: domain, pathname: "/" };
      const lines = events.map((event) => JSON.stringify({ ...defaults, ...event })).join("\n");
      expect((await api.post(`/api/v1/sites/${domain}/backfill`, lines)).body).toEqual({ accepted: events.length });
    },
    /** Each row as its dimensions followed by its metrics, once all acknowledged events are in. */
    async rows(metrics, dimensions = [], rest = {}) {
      await inboxDrained();
      const { status, body } = await query({ metrics, dimensions, ...rest });
      expect(status, JSON.stringify(body)).toBe(200);
      return body.results.map((row) => [...row.dimensions, ...row.metrics]);
    },
  };
}
