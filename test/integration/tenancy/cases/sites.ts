const siteOf = async (tenant) => ({ domain: (await tenant.addSite()).domain });

export const cases = {
  "sites.create": { input: siteOf, stranger: "conflict" },
  "sites.get": { input: siteOf, stranger: "not_found" },
  "sites.list": { input: (tenant) => siteOf(tenant).then(() => ({})), stranger: "own" },
};
