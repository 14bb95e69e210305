import { z } from "zod";
import { ago, DAY } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Prisma } from "@/lib/platform/prisma/client";

const progressSchema = z.object({
  first_site: z.string().nullable().describe("The domain of the oldest site."),
  has_visit: z.boolean().describe("Counted or imported."),
  has_link: z.boolean(),
  has_conversion: z.boolean(),
  has_log: z.boolean(),
  has_team: z.boolean().describe("Somebody else has joined, or been invited."),
  has_past: z.boolean().describe("There is something to see from before the last 24 hours."),
});

export type Progress = z.output<typeof progressSchema>;

export const getProgress = defineOperation({
  name: "home.progress",
  summary: "Get which of the first steps the organization has taken.",
  permission: "organization:read",
  peopleOnly: true,
  input: z.object({}),
  output: progressSchema,
  async run({ db, caller: { organizationId, userId } }) {
    const select = { organizationId: true } as const;
    const dayAgo = { lt: ago(DAY) };
    const imported = { imports: { some: { status: "completed", deletedAt: null } } } as const;
    const hasSite = async (where: Prisma.SiteWhereInput): Promise<boolean> =>
      Boolean(await db.site.findFirst({ where, select }));
    const firstSite = await db.site.findFirst({ select: { domain: true }, orderBy: { id: "asc" } });
    const firstLink = await db.link.findFirst({ select: { createdAt: true }, orderBy: { id: "asc" } });
    const conversion = await db.visitorEvent.findFirst({ where: { type: { in: ["lead", "sale"] } }, select });
    const teammate =
      (await db.membership.findFirst({ where: { organizationId, userId: { not: userId } }, select })) ??
      (await db.invitation.findFirst({ where: { organizationId }, select }));
    const hasOldLink = firstLink !== null && firstLink.createdAt < dayAgo.lt;
    return {
      first_site: firstSite?.domain ?? null,
      has_visit: await hasSite({ OR: [{ firstEventAt: { not: null } }, imported] }),
      has_link: firstLink !== null,
      has_conversion: conversion !== null,
      has_log: await hasSite({ shield: { lastLogAt: { not: null } } }),
      has_team: teammate !== null,
      has_past: hasOldLink || (await hasSite({ OR: [{ firstEventAt: dayAgo }, imported] })),
    };
  },
});
