import { HOUR } from "@/lib/platform/durations";
import type { Subscription } from "@/lib/platform/prisma/client";

const ALERT_PAUSE = 12 * HOUR;

export type Alert = Pick<Subscription, "kind" | "threshold" | "isFiring" | "lastAlertAt">;

/** An alert is sent when its condition starts to hold, and again only after it has stopped holding. */
export function nextStepOf(
  { kind, threshold, isFiring, lastAlertAt }: Alert,
  visitors: number,
  now: number,
): "send" | "rearm" | undefined {
  const isBusy = visitors >= (threshold ?? 1);
  const isAlarming = kind === "spike" ? isBusy : !isBusy;
  if (isFiring) return isAlarming ? undefined : "rearm";
  const wasSentLately = lastAlertAt !== null && now - lastAlertAt.getTime() < ALERT_PAUSE;
  return isAlarming && !wasSentLately ? "send" : undefined;
}
