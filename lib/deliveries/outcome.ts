import { HOUR, MINUTE, SECOND } from "@/lib/platform/durations";
import type { Delivery } from "@/lib/platform/prisma/client";

export type ErrorClass = "credential" | "rate_limited" | "transient" | "permanent" | "paused";

export type Outcome =
  | { result: "delivered" }
  /** Received but not yet counted: ask again later, quoting the receipt. */
  | { result: "received"; receipt: string }
  | { result: ErrorClass; detail: string; retryAfter?: string | null };

export const DELIVERED: Outcome = { result: "delivered" };

/** The waits before the second and later attempts: about two days in all. */
const RETRY_WAITS = [5 * SECOND, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR];
const RECEIPT_WAIT = 30 * MINUTE;
const LONGEST_WAIT = 24 * HOUR;

type Progress = Pick<Delivery, "status" | "attempts" | "errorClass" | "detail" | "receipt" | "nextAttemptAt">;

function askedWait(retryAfter: string | null | undefined, now: number): number {
  if (!retryAfter) return 0;
  return (/^\d+$/.test(retryAfter) ? Number(retryAfter) * SECOND : Date.parse(retryAfter) - now) || 0;
}

/** Where a delivery stands after one more attempt. Pending with no next attempt means that it waits for new credentials, or for a paused webhook. */
export function progressAfter(attemptsBefore: number, outcome: Outcome, now: number): Progress {
  const settled = { attempts: attemptsBefore + 1, errorClass: null, detail: null, receipt: null, nextAttemptAt: null };
  if (outcome.result === "delivered") return { ...settled, status: "delivered" };

  const backoff = RETRY_WAITS[attemptsBefore];
  const retryAt = (atLeast: number): Date =>
    new Date(now + Math.min(Math.max(atLeast, (backoff ?? 0) * (0.8 + 0.4 * Math.random())), LONGEST_WAIT));
  if (outcome.result === "received") {
    const waiting = { ...settled, detail: "Received; the platform has not yet said whether it counts" };
    if (backoff === undefined) return { ...waiting, status: "failed" };
    return { ...waiting, status: "pending", receipt: outcome.receipt, nextAttemptAt: retryAt(RECEIPT_WAIT) };
  }

  const failed = { ...settled, errorClass: outcome.result, detail: outcome.detail };
  if (outcome.result === "paused") return { ...failed, attempts: attemptsBefore, status: "pending" };
  if (outcome.result === "credential") return { ...failed, status: "pending" };
  if (outcome.result === "permanent" || backoff === undefined) return { ...failed, status: "failed" };
  return { ...failed, status: "pending", nextAttemptAt: retryAt(askedWait(outcome.retryAfter, now)) };
}
