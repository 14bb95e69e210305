import { z } from "zod";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import type { Mail } from "@/lib/platform/mail/mail";
import { renderHtml, renderText } from "@/lib/platform/mail/render-mail";
import { sendMail } from "@/lib/platform/mail/send-mail";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { findStatsSite } from "@/lib/stats/stats-site";
import { composeReport, withDashboardLink } from "./compose";
import { KIND_NAMES } from "./kinds";

const testsByUser = defineRateLimit("report-test", () => ({ attempts: 10, perSeconds: 3600 }));

const input = z.object({ domain: z.string(), kind: z.enum(["weekly", "monthly"]) });

/** The report of the last whole week or month, addressed to the caller. */
async function latestReport(
  { transact, caller }: { transact: Transact; caller: Caller },
  { domain, kind }: z.output<typeof input>,
): Promise<Mail> {
  const site = await findStatsSite({ transact, caller }, domain);
  const { organizationId, userId } = caller;
  const { organization, user } = await transact(({ db }) =>
    db.membership.findFirstOrThrow({ where: { organizationId, userId }, include: { organization: true, user: true } }),
  );
  const content = await composeReport(site, Date.now(), kind);
  return { ...withDashboardLink(content, organization.slug, site.domain), to: user.email };
}

export const previewReport = defineOperation({
  name: "subscriptions.preview",
  summary: "Show a site's latest weekly or monthly report as it is mailed, without sending it.",
  permission: "stats:read",
  allowsGuests: true,
  input,
  output: z.object({ subject: z.string(), html: z.string(), text: z.string() }),
  async orchestrate(context, asked) {
    const mail = await latestReport(context, asked);
    return { subject: mail.subject, html: renderHtml(mail), text: renderText(mail) };
  },
});

export const sendTestReport = defineOperation({
  name: "subscriptions.send_test",
  summary: "Mail a site's latest weekly or monthly report to yourself, once.",
  permission: "stats:read",
  allowsGuests: true,
  peopleOnly: true,
  input,
  output: z.object({ email: z.string() }),
  async orchestrate(context, asked) {
    await testsByUser.consume(context.caller.userId);
    const mail = await latestReport(context, asked);
    const footer = { text: `You asked for this test of the ${KIND_NAMES[asked.kind]}. It subscribes you to nothing.` };
    await context.transact((unit) => sendMail(unit, { ...mail, subject: `Test: ${mail.subject}`, footer }));
    return { email: mail.to };
  },
});
