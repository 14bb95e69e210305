import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import type { Organization } from "@/lib/platform/prisma/client";

export const LIMIT_LABELS = {
  sites: "Sites",
  links: "Links",
  members: "Members",
  monthly_events: "Events a month",
};

export type LimitName = keyof typeof LIMIT_LABELS;
export const LIMIT_NAMES = Object.keys(LIMIT_LABELS) as LimitName[];

export function forEachLimit<Value>(valueFor: (name: LimitName) => Value): Record<LimitName, Value> {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, valueFor(name)])) as Record<LimitName, Value>;
}

/** Null is no limit. */
export const limitSchema = z.int().min(0).nullable();
export const limitsSchema = z.object(forEachLimit(() => limitSchema));
export type Limits = z.output<typeof limitsSchema>;

export function defaultLimits(): Limits {
  const { LIMIT_SITES, LIMIT_LINKS, LIMIT_MEMBERS, LIMIT_MONTHLY_EVENTS } = settings();
  return {
    sites: LIMIT_SITES ?? null,
    links: LIMIT_LINKS ?? null,
    members: LIMIT_MEMBERS ?? null,
    monthly_events: LIMIT_MONTHLY_EVENTS ?? null,
  };
}

/** Those that an operator has set for this organization. */
export function ownLimitsOf({ limits }: Pick<Organization, "limits">): Partial<Limits> {
  return limits as Partial<Limits>;
}

export function limitsOf(organization: Pick<Organization, "limits">): Limits {
  return { ...defaultLimits(), ...ownLimitsOf(organization) };
}
