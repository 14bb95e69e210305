import { addExclusion } from "@/lib/sites/exclusions/add-exclusion";
import { putGoal } from "@/lib/sites/goals/put-goal";

const siteOf = async (tenant) => ({ domain: (await tenant.addSite()).domain });
const onSite = (fields, key = "domain") => ({
  input: async (tenant) => ({ [key]: (await tenant.addSite()).domain, ...fields }),
  stranger: "not_found",
});
const goal = { goal_type: "event", event_name: "Signup" };
const exclusion = { kind: "page", value: "/admin" };

export const cases = {
  "sites.create": { input: siteOf, stranger: "conflict" },
  "sites.get": onSite(),
  "sites.list": { input: (tenant) => siteOf(tenant).then(() => ({})), stranger: "own" },
  "sites.update": onSite({ timezone: "Asia/Tokyo" }, "site_id"),
  "sites.check_installation": onSite(),
  "custom_properties.list": onSite({}, "site_id"),
  "custom_properties.put": onSite({ property: "author" }, "site_id"),
  "custom_properties.delete": onSite({ property: "author" }, "site_id"),
  "sites.reset": onSite(),
  "sites.delete": onSite(),
  "goals.put": onSite(goal, "site_id"),
  "goals.list": onSite({}, "site_id"),
  "goals.delete": {
    async input(tenant) {
      const site_id = (await tenant.addSite()).domain;
      return { site_id, id: (await putGoal(tenant.caller, { site_id, ...goal })).id };
    },
    stranger: "not_found",
  },
  "shared_links.put": onSite({ name: "Board" }, "site_id"),
  "exclusions.create": onSite(exclusion),
  "exclusions.list": onSite(),
  "exclusions.delete": {
    async input(tenant) {
      const site = await siteOf(tenant);
      return { ...site, id: (await addExclusion(tenant.caller, { ...site, ...exclusion })).id };
    },
    stranger: "not_found",
  },
  "events.backfill": onSite({
    ndjson: '{"timestamp":"2024-01-01T00:00:00Z","visitor":"a","name":"pageview","hostname":"a","pathname":"/"}',
  }),
  "events.list_drops": onSite(),
};
