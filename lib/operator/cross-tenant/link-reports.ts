import { z } from "zod";
import { addressKey } from "@/lib/accounts/throttles";
import { findTakedownReason } from "@/lib/links/cross-tenant/find-takedown";
import { destinationsOf } from "@/lib/links/destination-hosts";
import { storedLink } from "@/lib/links/link-schema";
import { shortUrlOf } from "@/lib/links/short-url";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { parseOrRefuse } from "@/lib/platform/errors";
import { refuseUnstorable } from "@/lib/platform/http/read-body";
import { defineRateLimit, isAllowed } from "@/lib/platform/limits/rate-limit";
import { ANONYMOUS_ACTOR, type Origin } from "@/lib/platform/operations/caller";
import { pageInput, toPage } from "@/lib/platform/operations/paging";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { reportDismissed } from "../audit-actions";
import { defineOperatorOperation } from "../define-operator-operation";
import { byId, newestFirst } from "../inputs";
import { mailOperators } from "../mail-operators";
import { recordAct } from "../record-act";
import { findLinkAt, presentLink } from "./find-sites-and-links";

/** More would tell an operator nothing new, and would bury the reports of other links. */
const MAX_OPEN_FOR_A_LINK = 10;

const reportsByAddress = defineRateLimit("link-report", () => ({ attempts: 10, perSeconds: 3600 }));
const reportMails = defineRateLimit("link-report-mail", () => ({ attempts: 1, perSeconds: 3600 }));

const reportSchema = z.object({
  short_url: z.string().trim().min(1).max(2000),
  reason: z.string().trim().min(1, "Say what is wrong with it").max(2000),
});

/** Open to anyone. Nothing about who reported is kept, and the link's owner is not told. */
export async function reportLink(input: unknown, origin: Origin): Promise<void> {
  refuseUnstorable(input);
  const { short_url, reason } = parseOrRefuse(reportSchema, input);
  await reportsByAddress.consume(addressKey(origin));
  const link = storedLink(await findLinkAt(short_url));
  const where = { organizationId: link.organizationId, linkId: link.id };
  const open = await crossTenantDatabase().linkReport.count({ where });
  if (open >= MAX_OPEN_FOR_A_LINK || (await findTakedownReason(link))) return;

  const isMailDue = await isAllowed(reportMails, "all");
  await crossTenantDatabase().$transaction(async (db) => {
    await db.linkReport.create({ data: { ...where, reason, destinations: destinationsOf(link) } });
    if (!isMailDue) return;
    const paragraphs = ["A visitor has reported a short link. Further reports in the next hour are not mailed."];
    await runUnit(db, { userId: INSTANCE_STREAM }, { actor: ANONYMOUS_ACTOR, origin }, (unit) =>
      mailOperators(unit, { subject: "A short link has been reported", paragraphs, page: "reports" }),
    );
  });
}

export const listReports = defineOperatorOperation({
  input: pageInput,
  async run(_, page) {
    const reports = await crossTenantDatabase().linkReport.findMany({
      include: { link: { include: { organization: true } } },
      ...newestFirst(page),
    });
    const { data, next_cursor } = toPage(
      reports,
      page.limit,
      ({ id }) => id,
      async ({ id, reason, destinations, createdAt, link }) => ({
        id,
        reason,
        destinations,
        created_at: createdAt.toISOString(),
        link: await presentLink(link),
      }),
    );
    return { data: await Promise.all(data), next_cursor };
  },
});

export const dismissReport = defineOperatorOperation({
  input: byId,
  run: (operator, { id }) =>
    crossTenantDatabase().$transaction(async (db) => {
      const { link } = await db.linkReport.delete({ where: { id }, include: { link: true } });
      const target = { id: link.id, label: shortUrlOf(link) };
      await recordAct(db, operator, reportDismissed, { target, metadata: {} });
    }),
});
