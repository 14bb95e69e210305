import { HOUR } from "@/lib/platform/durations";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Prisma, Subscription } from "@/lib/platform/prisma/client";
import { loadStatsSite, type StatsSite } from "@/lib/stats/stats-site";
import { nextStepOf } from "./alert-state";
import {
  type Content,
  composeDrop,
  composeReport,
  composeSpike,
  countVisitors,
  DROP_WINDOW_HOURS,
  withDashboardLink,
} from "./compose";
import { duePeriod } from "./due-period";
import { isReport, KIND_NAMES } from "./kinds";

interface Run {
  transact: Transact;
  site: StatsSite;
  slug: string;
  now: number;
}

/** The row's change and the message commit together, and only one run can make that change. */
function sendOnce(
  { transact, site, slug }: Run,
  { id, kind, email, token }: Subscription,
  content: Content,
  markSent: { where: Prisma.SubscriptionWhereInput; data: Prisma.SubscriptionUpdateManyMutationInput },
): Promise<void> {
  const url = appUrl(`/unsubscribe/${token}`);
  return transact(async (unit) => {
    const { count } = await unit.db.subscription.updateMany({ where: { ...markSent.where, id }, data: markSent.data });
    if (count === 0) return;
    await sendMail(unit, {
      ...withDashboardLink(content, slug, site.domain),
      to: email,
      footer: { text: `You get the ${KIND_NAMES[kind]} for ${site.domain}.`, link: { label: "Unsubscribe", url } },
      headers: { "List-Unsubscribe": `<${url}/now>`, "List-Unsubscribe-Post": "List-Unsubscribe=One-Click" },
    });
  });
}

async function sendReports(run: Run, kind: "weekly" | "monthly", subscriptions: Subscription[]): Promise<void> {
  const days = duePeriod(kind, run.site.timezone, run.now);
  const waiting = subscriptions.filter(({ lastPeriod }) => lastPeriod < days[0]);
  if (waiting.length === 0) return;
  const content = await composeReport(run.site, run.now, kind);
  const markSent = { where: { lastPeriod: { lt: days[0] } }, data: { lastPeriod: days[0] } };
  for (const subscription of waiting) await sendOnce(run, subscription, content, markSent);
}

async function sendAlerts(run: Run, kind: "spike" | "drop", subscriptions: Subscription[]): Promise<void> {
  const { site, now, transact } = run;
  const since = now - DROP_WINDOW_HOURS * HOUR;
  if (kind === "drop" && (site.firstEventAt?.getTime() ?? now) > since) return;
  const range = kind === "spike" ? "realtime" : [since, now].map((time) => new Date(time).toISOString());
  const visitors = await countVisitors(site, now, range);
  let content: Content | undefined;
  for (const subscription of subscriptions) {
    const { id, lastAlertAt } = subscription;
    const step = nextStepOf(subscription, visitors, now);
    if (step === "rearm")
      await transact(({ db }) => db.subscription.updateMany({ where: { id }, data: { isFiring: false } }));
    if (step !== "send") continue;
    content ??= kind === "spike" ? await composeSpike(site, now, visitors) : composeDrop(site, visitors);
    const markSent = { where: { isFiring: false, lastAlertAt }, data: { isFiring: true, lastAlertAt: new Date(now) } };
    await sendOnce(run, subscription, content, markSent);
  }
}

/** Sends whichever of a site's reports and alerts are due. Running it again, or twice at once, sends nothing more. */
export async function sendDue(transact: Transact, siteId: string, now: number = Date.now()): Promise<void> {
  const loaded = await transact(async ({ db }) => {
    const found = await db.site.findUnique({
      where: { id: siteId },
      include: { organization: true, subscriptions: true },
    });
    return found && { ...found, site: await loadStatsSite(db, found) };
  });
  if (!loaded) return;
  const { site, organization, subscriptions } = loaded;
  const run = { transact, site, now, slug: organization.slug };
  for (const kind of new Set(subscriptions.map((subscription) => subscription.kind))) {
    const ofKind = subscriptions.filter((subscription) => subscription.kind === kind);
    await (isReport(kind) ? sendReports(run, kind, ofKind) : sendAlerts(run, kind, ofKind));
  }
}
