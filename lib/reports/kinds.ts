import type { SubscriptionKind } from "@/lib/platform/prisma/enums";

export const KIND_NAMES: Record<SubscriptionKind, string> = {
  weekly: "weekly report",
  monthly: "monthly report",
  spike: "traffic spike alert",
  drop: "traffic drop alert",
};

export function isReport(kind: SubscriptionKind): kind is "weekly" | "monthly" {
  return kind === "weekly" || kind === "monthly";
}
