import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const nothing = z.object({});
const withReason = z.object({ reason: z.string() });
const limits = z.record(z.string(), z.number().nullable());

export const operatorAdded = defineAuditAction({
  name: "account.operator_add",
  targetType: "user",
  metadata: nothing,
  describe: (_, email) => `made ${email} an operator`,
});

export const operatorRemoved = defineAuditAction({
  name: "account.operator_remove",
  targetType: "user",
  metadata: nothing,
  describe: (_, email) => `removed ${email} as an operator`,
});

export const userSuspended = defineAuditAction({
  name: "account.suspend",
  targetType: "user",
  metadata: withReason.partial(),
  describe: ({ reason }, email) => `suspended the account ${email}${reason ? `: ${reason}` : ""}`,
});

export const userReinstated = defineAuditAction({
  name: "account.reinstate",
  targetType: "user",
  metadata: nothing,
  describe: (_, email) => `lifted the suspension of ${email}`,
});

export const organizationProvisioned = defineAuditAction({
  name: "organization.provision",
  targetType: "organization",
  metadata: nothing,
  describe: (_, name) => `created the organization ${name} for its owner`,
});

export const organizationSuspended = defineAuditAction({
  name: "organization.suspend",
  targetType: "organization",
  metadata: withReason,
  describe: ({ reason }, name) => `suspended the organization ${name}: ${reason}`,
});

export const organizationReinstated = defineAuditAction({
  name: "organization.reinstate",
  targetType: "organization",
  metadata: nothing,
  describe: (_, name) => `lifted the suspension of ${name}`,
});

export const limitsChanged = defineAuditAction({
  name: "organization.limits_change",
  targetType: "organization",
  metadata: z.object({ before: limits, after: limits }),
  describe: (_, name) => `changed the limits of ${name}`,
});

export const eventLimitExceeded = defineAuditAction({
  name: "organization.event_limit_exceed",
  targetType: "organization",
  metadata: z.object({ month: z.string(), used: z.number(), limit: z.number() }),
  describe: ({ month, limit }, name) => `found ${name} past its limit of ${limit} events in ${month}`,
});

export const takenDown = defineAuditAction({
  name: "link.take_down",
  targetType: "link",
  metadata: withReason,
  describe: ({ reason }, what) => `took down ${what}: ${reason}`,
});

export const takedownLifted = defineAuditAction({
  name: "link.takedown_lift",
  targetType: "link",
  metadata: nothing,
  describe: (_, what) => `lifted the takedown of ${what}`,
});

export const reportDismissed = defineAuditAction({
  name: "link.report_dismiss",
  targetType: "link",
  metadata: nothing,
  describe: (_, shortUrl) => `dismissed a report of ${shortUrl}`,
});

export const workRetried = defineAuditAction({
  name: "gatehouse.retry",
  metadata: z.object({ what: z.string(), count: z.int() }),
  describe: ({ what, count }) => `retried ${what} (${count})`,
});
