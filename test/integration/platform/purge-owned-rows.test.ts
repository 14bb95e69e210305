import { expect, test } from "vitest";
import { purgeOwnedRows } from "@/lib/platform/stores/purge-owned-rows";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { createTenant } from "../../support/tenants";

useGatehouse();

test("one site's rows leave every table, and another's stay", async () => {
  const tenant = await createTenant();
  await tenant.addSite();
  await tenant.addSite();
  const sites = await tenant.transact(({ db }) => db.site.findMany());
  for (const { domain } of sites) {
    await tenant.api.post("/api/event", { name: "pageview", domain, url: `https://${domain}/` });
  }
  await inboxDrained();
  await purgeOwnedRows("site_id", [sites[0].id]);

  for (const table of ["events", "visits"]) {
    const rowsOf = (site) => queryOwnedRows(site, `SELECT 1 FROM ${table} WHERE site_id = {owner:UUID}`);
    expect(await rowsOf(sites[0])).toHaveLength(0);
    expect(await rowsOf(sites[1])).toHaveLength(1);
  }
});
