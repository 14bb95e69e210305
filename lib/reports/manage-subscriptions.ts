import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { AppError, fieldError, notFound } from "@/lib/platform/errors";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Site } from "@/lib/platform/prisma/client";
import { SubscriptionKind } from "@/lib/platform/prisma/enums";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite, lockSite, ownedBy } from "@/lib/sites/find-site";
import { reportSubscribed, reportUnsubscribed } from "./audit-actions";
import { duePeriod } from "./due-period";
import { isReport } from "./kinds";

const MAX_SUBSCRIPTIONS = 100;

// An alert can be made to fire at once, so subscribing is a way to send mail.
const subscribing = defineRateLimit("subscribe", () => ({ attempts: 200, perSeconds: 24 * 60 * 60 }));

const subscriptionSchema = z.object({
  id: z.uuid(),
  kind: z.enum(SubscriptionKind),
  email: z.string(),
  threshold: z.int().nullable(),
});

/** A guest sees and manages only the mail that goes to themselves, since the other recipients are members. */
async function guestOn(
  db: Transaction,
  caller: Caller,
  site: Site,
): Promise<{ id: string; email: string } | undefined> {
  if (caller.role !== "guest") return undefined;
  const { id, membership } = await db.siteGuest.findFirstOrThrow({
    where: { siteId: site.id, userId: caller.userId },
    include: { membership: { include: { user: true } } },
  });
  return { id, email: membership.user.email };
}

export const listSubscriptions = defineOperation({
  name: "subscriptions.list",
  summary: "List everybody who gets a site's email reports and traffic alerts.",
  permission: "sites:read",
  allowsGuests: true,
  input: z.object({ domain: z.string() }),
  output: z.object({ data: z.array(subscriptionSchema) }),
  async run({ db, caller }, { domain }) {
    const site = await findSite({ db, caller }, domain);
    const where = { siteId: site.id, email: (await guestOn(db, caller, site))?.email };
    return { data: await db.subscription.findMany({ where, orderBy: { email: "asc" } }) };
  },
});

export const subscribe = defineOperation({
  name: "subscriptions.put",
  summary: "Send a site's weekly or monthly report, or its spike or drop alerts, to an address.",
  permission: "sites:write",
  allowsGuests: true,
  input: z.object({
    domain: z.string(),
    kind: z.enum(SubscriptionKind),
    email: emailSchema,
    threshold: z.int32().min(1).nullish().describe("Current visitors for a spike; visitors in 12 hours for a drop."),
  }),
  output: subscriptionSchema,
  async run({ db, caller, audit }, { domain, kind, email, threshold: given }) {
    const site = await findSite({ db, caller }, domain);
    if (!isReport(kind) && !given) throw fieldError("invalid", "threshold", "An alert needs a threshold.");
    const guest = await guestOn(db, caller, site);
    if (guest && guest.email !== email) throw fieldError("invalid", "email", "A guest can add only their own address.");
    await subscribing.consume(site.organizationId);
    await lockSite(db, site);
    if ((await db.subscription.count({ where: { siteId: site.id, NOT: { kind, email } } })) >= MAX_SUBSCRIPTIONS) {
      throw new AppError("invalid", `A site has at most ${MAX_SUBSCRIPTIONS} subscriptions.`);
    }
    const threshold = isReport(kind) ? null : given;
    const lastPeriod = isReport(kind) ? duePeriod(kind, site.timezone, Date.now())[0] : "";
    const subscription = await db.subscription.upsert({
      where: { siteId_kind_email: { siteId: site.id, kind, email } },
      create: { ...ownedBy(site), kind, email, threshold, lastPeriod, guestId: guest?.id, token: randomSecret(18) },
      update: { threshold },
    });
    audit(reportSubscribed, { target: { id: subscription.id, label: email }, metadata: { domain: site.domain, kind } });
    return subscription;
  },
});

export const unsubscribe = defineOperation({
  name: "subscriptions.delete",
  summary: "Stop sending a report or an alert to an address.",
  permission: "sites:write",
  allowsGuests: true,
  input: z.object({ domain: z.string(), id: z.uuid() }),
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit }, { domain, id }) {
    const site = await findSite({ db, caller }, domain);
    const guest = await guestOn(db, caller, site);
    const found = await db.subscription.findUnique({ where: { id, siteId: site.id, email: guest?.email } });
    if (!found) throw notFound("Subscription");
    await db.subscription.delete({ where: { id } });
    audit(reportUnsubscribed, {
      target: { id, label: found.email },
      metadata: { domain: site.domain, kind: found.kind },
    });
    return { deleted: true as const };
  },
});
