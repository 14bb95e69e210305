import { createSegment } from "@/lib/stats/segments/create-segment";

const onSite = (fields, key = "site_id") => ({
  input: async (tenant) => ({ [key]: (await tenant.addSite()).domain, ...fields }),
  stranger: "not_found",
});
const filters = [["is", "event:page", ["/"]]];
const onSegment = {
  async input(tenant) {
    const { domain } = await tenant.addSite();
    return { domain, id: (await createSegment(tenant.caller, { domain, name: "Home", filters })).id, name: "Start" };
  },
  stranger: "not_found",
};

export const cases = {
  "stats.query": onSite({ metrics: ["visitors"], date_range: "all" }),
  "stats.query_dashboard": onSite({ metrics: ["visitors"], date_range: "realtime" }),
  "stats.aggregate": onSite(),
  "stats.timeseries": onSite(),
  "stats.breakdown": onSite({ property: "event:page" }),
  "stats.current_visitors": onSite(),
  "events.erase": onSite({ date_range: "all", filters }, "domain"),
  "segments.create": onSite({ name: "Home", filters }, "domain"),
  "goals.suggest": onSite({}, "domain"),
  "segments.list": onSite({}, "domain"),
  "segments.update": onSegment,
  "segments.delete": onSegment,
};
