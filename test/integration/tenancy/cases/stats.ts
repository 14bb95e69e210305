export const cases = {
  "stats.query": {
    input: async (tenant) => ({ site_id: (await tenant.addSite()).domain, metrics: ["visitors"], date_range: "all" }),
    stranger: "not_found",
  },
};
