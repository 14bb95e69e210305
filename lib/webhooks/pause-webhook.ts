import type { Outcome } from "@/lib/deliveries/outcome";
import { requeueDeliveries } from "@/lib/deliveries/queue-deliveries";
import { mailOwners } from "@/lib/organizations/members/mail-owners";
import { fromNow, MINUTE } from "@/lib/platform/durations";
import { messageOf } from "@/lib/platform/errors";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Webhook } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { webhookPaused } from "./audit-actions";

// A webhook that keeps failing is paused: its deliveries are kept, and only one is tried now and then. When that one
// succeeds, or someone saves the webhook, the others follow.

const FAILURES_BEFORE_PAUSE = 25;
const TIME_BETWEEN_TRIALS = 4 * MINUTE;

const PAUSED: Outcome = { result: "paused", detail: "The webhook is paused, because it kept failing" };

export async function resumeWebhook(db: Transaction, { id, organizationId, pausedUntil }: Webhook): Promise<void> {
  await db.webhook.updateMany({ where: { id }, data: { failures: 0, pausedUntil: null } });
  if (pausedUntil)
    await requeueDeliveries(db, organizationId, { webhookId: id, status: "pending", nextAttemptAt: null });
}

async function countFailure(unit: UnitOfWork, { id, organizationId, url }: Webhook, detail: string): Promise<void> {
  const { db, audit } = unit;
  await db.webhook.updateMany({ where: { id }, data: { failures: { increment: 1 } } });
  const { count } = await db.webhook.updateMany({
    where: { id, pausedUntil: null, failures: { gte: FAILURES_BEFORE_PAUSE } },
    data: { pausedUntil: fromNow(TIME_BETWEEN_TRIALS) },
  });
  if (count === 0) return;

  const { host } = new URL(url);
  audit(webhookPaused, { target: { id }, outcome: "error", metadata: { host } });
  await mailOwners(unit, organizationId, (organization) => ({
    subject: `Your webhook to ${host} is paused`,
    paragraphs: [
      `A webhook of ${organization} has failed ${FAILURES_BEFORE_PAUSE} times in a row. The last error was: ${detail}`,
      "Its events are kept for 30 days. One is tried every few minutes, and when that succeeds, all are sent.",
    ],
    label: "Open webhooks",
    page: "settings/webhooks",
  }));
}

/** Whether a delivery may be sent now. If the webhook is paused, that makes it this round's one trial. */
async function mayTry(db: Transaction, id: string): Promise<boolean> {
  const { count } = await db.webhook.updateMany({
    where: { id, pausedUntil: { lte: new Date() } },
    data: { pausedUntil: fromNow(TIME_BETWEEN_TRIALS) },
  });
  return count > 0 || (await db.webhook.count({ where: { id, pausedUntil: null } })) > 0;
}

/** Sends unless the webhook is paused, and keeps count of its failures. */
export async function sendUnlessPaused(
  transact: Transact,
  webhook: Webhook,
  send: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!webhook.enabled) return send();
  if (webhook.pausedUntil && !(await transact(({ db }) => mayTry(db, webhook.id)))) return PAUSED;
  const outcome = await send().catch((error): Outcome => ({ result: "transient", detail: messageOf(error) }));
  if ("detail" in outcome) {
    await transact((unit) => countFailure(unit, webhook, outcome.detail));
  } else if (webhook.failures > 0) {
    await transact(({ db }) => resumeWebhook(db, webhook));
  }
  return outcome;
}
