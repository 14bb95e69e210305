import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite, siteTarget } from "@/lib/sites/find-site";
import { eventsBackfilled } from "../audit-actions";
import { storePastEvents } from "../cross-tenant/store-past-events";
import { currenciesByEvent } from "../revenue";
import { toVisitorEvent } from "./past-event";
import { BACKFILL_LIMITS, readPastEvents } from "./read-past-events";

export const backfillEvents = defineOperation({
  name: "events.backfill",
  summary: "Store past events that are already enriched, one JSON object a line.",
  permission: "imports:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), ndjson: z.string().max(BACKFILL_LIMITS.bytes) }),
  output: z.object({ accepted: z.int() }),
  async orchestrate({ transact, caller }, { domain, ndjson }) {
    const { site, currencies } = await transact(async ({ db }) => {
      const site = await findSite({ db, caller }, domain);
      return { site, currencies: currenciesByEvent(await db.goal.findMany({ where: { siteId: site.id } })) };
    });
    const events = (await readPastEvents(ndjson)).map((event) => toVisitorEvent(site.id, event, currencies));
    await storePastEvents(site, events);
    const metadata = { domain: site.domain, events: events.length };
    await transact(async ({ audit }) => audit(eventsBackfilled, { target: siteTarget(site), metadata }));
    return { accepted: events.length };
  },
});
