import { z } from "zod";
import { DAY } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { timeInput } from "@/lib/platform/operations/time-input";
import type { Prisma, Touch, VisitorEvent } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";
import { DIRECT, shortUrlsOf } from "../timeline";
import { creditedTouches, MODELS, splitEvenly } from "./models";
import { figuresSchema, ONE_CONVERSION, Tally } from "./tally";

const CHUNK_SIZE = 2000;

const GROUP_OF = {
  source: (touch: Touch): string => touch.source ?? DIRECT,
  campaign: (touch: Touch): string | null => touch.campaign,
  link: (touch: Touch): string | null => touch.linkId,
};

async function* conversionsWithTouches(
  db: Transaction,
  where: Prisma.VisitorEventWhereInput,
): AsyncGenerator<[VisitorEvent, Touch[]]> {
  for (let after: string | undefined; ; ) {
    const events = await db.visitorEvent.findMany({
      where: { ...where, type: { in: ["lead", "sale", "refund"] }, id: { gt: after } },
      include: { visitor: { select: { touches: { orderBy: [{ occurredAt: "asc" }, { id: "asc" }] } } } },
      orderBy: { id: "asc" },
      take: CHUNK_SIZE,
    });
    for (const event of events) yield [event, event.visitor?.touches ?? []];
    if (events.length < CHUNK_SIZE) return;
    after = events.at(-1)?.id;
  }
}

export const reportAttribution = defineOperation({
  name: "attribution.report",
  summary: "Leads, sales and revenue by source, campaign or link, under a first-touch, last-touch or linear model.",
  permission: "stats:read",
  input: z.object({
    model: z.enum(MODELS).default("last_touch"),
    group_by: z.enum(["source", "campaign", "link"]).default("source"),
    since: timeInput.optional(),
    until: timeInput.optional(),
    window_days: z.coerce
      .number()
      .int()
      .min(1)
      .max(3660)
      .default(90)
      .describe("How long before a conversion a touch still earns credit."),
    site_id: z.string().optional().describe("Only events that named this site."),
  }),
  output: z.object({
    rows: z.array(
      figuresSchema.extend({
        group: z.string().nullable().describe("Null for what is unattributed."),
        label: z.string(),
      }),
    ),
    total: figuresSchema,
  }),
  async run({ db, caller }, { model, group_by, since, until, window_days, site_id }) {
    const site = site_id ? await findSite({ db, caller }, site_id) : undefined;
    const total = new Tally();
    const groups = new Map<string | null, Tally>();

    for await (const [event, touches] of conversionsWithTouches(db, {
      organizationId: caller.organizationId,
      siteId: site?.id,
      occurredAt: { gte: since, lte: until },
    })) {
      const end = event.attributedAt.getTime();
      const inWindow = touches.filter(
        ({ occurredAt }) => occurredAt.getTime() <= end && occurredAt.getTime() >= end - window_days * DAY,
      );
      const credited = inWindow.length > 0 ? creditedTouches(model, inWindow).map(GROUP_OF[group_by]) : [null];
      const shares = splitEvenly(ONE_CONVERSION, credited.length);
      const amounts = splitEvenly(Number(event.amount), credited.length);
      total.add(event, ONE_CONVERSION, Number(event.amount));
      for (const [index, group] of credited.entries()) {
        const tally = groups.get(group) ?? new Tally();
        tally.add(event, shares[index] ?? 0, amounts[index] ?? 0);
        groups.set(group, tally);
      }
    }

    const shortUrls = await shortUrlsOf(db, group_by === "link" ? [...groups.keys()] : []);
    const rows = [...groups].map(([group, tally]) => ({
      group,
      label: shortUrls.get(group) ?? group ?? "Unattributed",
      ...tally.figures(),
    }));
    return { rows: rows.sort((a, b) => b.sales - a.sales || b.leads - a.leads), total: total.figures() };
  },
});
