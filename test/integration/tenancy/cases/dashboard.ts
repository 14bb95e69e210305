import { subscribe } from "@/lib/reports/manage-subscriptions";
import { saveFunnel } from "@/lib/sites/funnels/manage-funnels";
import { putGoal } from "@/lib/sites/goals/put-goal";
import { createSharedLink } from "@/lib/sites/shared-links/manage-sharing";

/** `more` may make rows on the new site, and name them. */
const onSite = (key, more = () => ({})) => ({
  async input({ addSite, caller }) {
    const { domain } = await addSite();
    return { [key]: domain, ...(await more(caller, domain)) };
  },
  stranger: "not_found",
});

const goalId = async (caller, site_id, event_name) =>
  (await putGoal(caller, { site_id, goal_type: "event", event_name })).id;
const funnel = async (caller, domain) => ({
  name: "Checkout",
  goal_ids: [await goalId(caller, domain, "Cart"), await goalId(caller, domain, "Paid")],
});
const funnelId = async (caller, domain) => (await saveFunnel(caller, { domain, ...(await funnel(caller, domain)) })).id;
const weekly = { kind: "weekly", email: "reader@example.com" };

export const cases = {
  "dashboard.get": onSite("domain"),
  "dashboard.get_all": { input: (tenant) => tenant.addSite().then(() => ({})), stranger: "own" },
  "dashboard.get_zone": { input: (tenant) => tenant.addSite().then(() => ({})), stranger: "own" },
  "dashboard.export": onSite("site_id", () => ({ search: "?period=7d" })),
  "stats.trends": { input: async (tenant) => ({ domains: [(await tenant.addSite()).domain] }), stranger: "own" },
  "stats.properties": onSite("site_id", () => ({ date_range: "all" })),
  "stats.journey": onSite("site_id", () => ({ date_range: "all", steps: ["/"] })),
  "stats.funnel": onSite("site_id", async (...on) => ({ date_range: "all", funnel_id: await funnelId(...on) })),
  "goals.update": onSite("domain", async (...on) => ({ id: await goalId(...on, "Cart"), display_name: "Basket" })),
  "funnels.list": onSite("domain"),
  "funnels.save": onSite("domain", funnel),
  "funnels.delete": onSite("domain", async (...on) => ({ id: await funnelId(...on) })),
  "sharing.get": onSite("domain"),
  "sharing.set_public": onSite("domain", () => ({ public: true })),
  "shared_links.create": onSite("domain", () => ({ name: "Board" })),
  "shared_links.revoke": onSite("domain", (caller, domain) => createSharedLink(caller, { domain, name: "Board" })),
  "home.attention": { input: () => ({}), stranger: "own" },
  "home.progress": { input: () => ({}), stranger: "own" },
  "search.find": { input: () => ({ search: "example" }), stranger: "own" },
  "subscriptions.preview": onSite("domain", () => ({ kind: "weekly" })),
  "subscriptions.send_test": onSite("domain", () => ({ kind: "weekly" })),
  "subscriptions.list": onSite("domain"),
  "subscriptions.put": onSite("domain", () => weekly),
  "subscriptions.delete": onSite("domain", (caller, domain) => subscribe(caller, { domain, ...weekly })),
};
