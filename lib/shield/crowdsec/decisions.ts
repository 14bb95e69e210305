import { z } from "zod";
import { SECOND } from "@/lib/platform/durations";
import type { BanInEffect } from "../bans/bans-on-site";

const ORIGIN = "gatehouse";

export const decisionSchema = z.object({
  id: z.int(),
  origin: z.string(),
  type: z.enum(["ban", "captcha"]),
  scope: z.enum(["Ip", "Range"]),
  value: z.string(),
  scenario: z.string(),
  duration: z.string().describe("What is left of it, such as 3h59m10s."),
});

/** A ban in CrowdSec's terms. */
export type Decision = Omit<z.output<typeof decisionSchema>, "duration" | "origin" | "scope"> & { until: number };

const words = z
  .string()
  .max(1000)
  .optional()
  .transform((text) => text?.toLowerCase().split(",").filter(Boolean) ?? []);

export const filtersSchema = z.object({
  scopes: words,
  origins: words,
  scenarios_containing: words,
  scenarios_not_containing: words,
});

function decisionOf({ id, address, action, source, sparesCustomer, expiresAt }: BanInEffect): Decision {
  return {
    // Bouncers take ids for integers. This is the random end of the ban's own.
    id: Number.parseInt(id.slice(-7), 16),
    type: action === "block" ? "ban" : "captcha",
    value: address,
    scenario: `${ORIGIN}/${sparesCustomer ? "customer-address" : source}`,
    until: expiresAt.getTime(),
  };
}

function scopeOf({ value }: Decision): "Ip" | "Range" {
  return value.includes("/") ? "Range" : "Ip";
}

/** A block, then any other ban before one that spares a customer, and then the one that ends last. */
function byStrength(a: BanInEffect, b: BanInEffect): number {
  const rankOf = (ban: BanInEffect): number => (ban.action === "block" ? 2 : Number(!ban.sparesCustomer));
  return rankOf(a) - rankOf(b) || a.expiresAt.getTime() - b.expiresAt.getTime();
}

/** One for each address, since most bouncers let an address in when any of its decisions is deleted. */
export function decisionsOf(bans: BanInEffect[], filters: z.output<typeof filtersSchema>): Decision[] {
  const { scopes, origins, scenarios_containing: wanted, scenarios_not_containing: unwanted } = filters;
  if (origins.length > 0 && !origins.includes(ORIGIN)) return [];
  const passing = bans
    .toSorted(byStrength)
    .map(decisionOf)
    .filter((decision) => scopes.length === 0 || scopes.includes(scopeOf(decision).toLowerCase()))
    .filter(({ scenario }) => wanted.length === 0 || wanted.some((part) => scenario.includes(part)))
    .filter(({ scenario }) => !unwanted.some((part) => scenario.includes(part)));
  return [...new Map(passing.map((decision) => [decision.value, decision])).values()];
}

export function presentDecision(decision: Decision): z.output<typeof decisionSchema> {
  const seconds = Math.max(0, Math.ceil((decision.until - Date.now()) / SECOND));
  const duration = `${Math.floor(seconds / 3600)}h${Math.floor(seconds / 60) % 60}m${seconds % 60}s`;
  return { ...decision, origin: ORIGIN, scope: scopeOf(decision), duration };
}
