import { putFunnel } from "@/lib/plugins/funnels";
import { putGoals } from "@/lib/plugins/goals";
import { putSharedLink } from "@/lib/plugins/shared-links";

/** `more` may make rows on the new site, and name them. */
const onSite = (more = () => ({}), key = "site_id") => ({
  async input({ addSite, caller }) {
    const { domain } = await addSite();
    return { [key]: domain, ...(await more(caller, domain)) };
  },
  stranger: "not_found",
});

const goal = (event_name) => ({ goal_type: "Goal.CustomEvent", goal: { event_name } });
const funnel = { name: "Checkout", steps: [goal("Cart"), goal("Paid")] };
const shared_link = { name: "WordPress" };
const onGoal = onSite(async (caller, site_id) => ({
  id: (await putGoals(caller, { site_id, ...goal("Cart") })).goal.id,
}));
const onProp = onSite(() => ({ custom_prop: { key: "author" } }));

export const cases = {
  "plugin_tokens.create": onSite(undefined, "domain"),
  "plugins.get_script": onSite(),
  "plugins.put_script": onSite(() => ({ tracker_script_configuration: { outbound_links: true } })),
  "plugins.list_goals": onSite(),
  "plugins.get_goal": onGoal,
  "plugins.put_goals": onSite(() => goal("Cart")),
  "plugins.delete_goals": onGoal,
  "plugins.list_funnels": onSite(),
  "plugins.get_funnel": onSite(async (caller, site_id) => ({
    id: (await putFunnel(caller, { site_id, funnel })).funnel.id,
  })),
  "plugins.put_funnel": onSite(() => ({ funnel })),
  "plugins.list_shared_links": onSite(),
  "plugins.get_shared_link": onSite(async (caller, site_id) => ({
    id: (await putSharedLink(caller, { site_id, shared_link })).shared_link.id,
  })),
  "plugins.put_shared_link": onSite(() => ({ shared_link })),
  "plugins.put_custom_props": onProp,
  "plugins.delete_custom_props": onProp,
};
