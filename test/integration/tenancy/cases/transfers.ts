import { offerTransfer } from "@/lib/transfers/manage-transfers";
import { createTenant } from "../../../support/tenants";

const offer = async (from, to) => ({ domain: (await from.addSite()).domain, organization: to.slug });

async function incoming(tenant) {
  const sender = await createTenant();
  return offerTransfer(sender.caller, await offer(sender, tenant));
}

export const cases = {
  "site_transfers.create": { input: async (tenant) => offer(tenant, await createTenant()), stranger: "not_found" },
  "site_transfers.list": { input: incoming, stranger: "own" },
  "site_transfers.accept": { input: incoming, stranger: "not_found" },
  "site_transfers.delete": { input: incoming, stranger: "not_found" },
};
