import { z } from "zod";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { authorize } from "@/lib/platform/operations/authorize";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { findSite } from "@/lib/sites/find-site";
import { presentSite, siteSchema } from "@/lib/sites/site-schema";
import { acceptOffer, dropOffer } from "./cross-tenant/answer-offer";
import { presentTransfer, transfersOf } from "./cross-tenant/find-transfers";
import { makeOffer } from "./cross-tenant/make-offer";
import { transferSchema } from "./transfer-schema";

/** An offer reaches another organization's mailboxes and audit log. */
const offersByUser = defineRateLimit("site-transfer", () => ({ attempts: 50, perSeconds: 86_400 }));

const byId = z.object({ id: z.uuid() });

export const offerTransfer = defineOperation({
  name: "site_transfers.create",
  summary:
    "Offer a site, with its history and settings, to another organization. One of its admins has 48 hours to accept.",
  permission: "sites:delete",
  sudo: true,
  input: z.object({
    domain: z.string(),
    organization: z.string().trim().toLowerCase().max(100).describe("The other organization's slug."),
  }),
  output: transferSchema,
  async orchestrate({ transact, caller }, { domain, organization }) {
    // It hands over all of the site's data, so it takes the same right as exporting does.
    await authorize(caller, { name: "site_transfers.create", permission: "exports:write" });
    const site = await transact(({ db }) => findSite({ db, caller }, domain));
    await offersByUser.consume(caller.userId);
    return presentTransfer(await makeOffer(caller, site, organization), caller);
  },
});

export const listTransfers = defineOperation({
  name: "site_transfers.list",
  summary: "List the open offers of sites, to this organization and from it.",
  permission: "sites:delete",
  input: z.object({}),
  output: pageSchema(transferSchema),
  orchestrate: async ({ caller }) => ({ data: await transfersOf(caller), next_cursor: null }),
});

export const acceptTransfer = defineOperation({
  name: "site_transfers.accept",
  summary: "Accept a site that is offered to this organization.",
  permission: "sites:delete",
  input: byId,
  output: siteSchema,
  async orchestrate({ caller }, { id }) {
    await authorize(caller, { name: "site_transfers.accept", permission: "sites:write" });
    return presentSite((await acceptOffer(caller, id)).site);
  },
});

export const dropTransfer = defineOperation({
  name: "site_transfers.delete",
  summary: "Withdraw an offer of a site, or decline one.",
  permission: "sites:delete",
  input: byId,
  output: z.void(),
  async orchestrate({ caller }, { id }) {
    await dropOffer(caller, id);
  },
});
