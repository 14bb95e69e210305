import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { orJsonText } from "@/lib/platform/operations/form-input";
import type { Goal } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { labelSchema } from "@/lib/platform/text/user-text";

const MAX_PROPS = 3;

const propsSchema = z
  .record(z.string().min(1).max(300), z.string().min(1).max(2000))
  .refine((props) => Object.keys(props).length <= MAX_PROPS, `At most ${MAX_PROPS} properties`);

/** What can be changed later. A goal's type and currency cannot, since stored revenue depends on them. */
export const goalFields = z.object({
  event_name: labelSchema(120).nullish(),
  page_path: labelSchema(2000).nullish(),
  display_name: labelSchema(300).nullish(),
  scroll_threshold: z.coerce.number().int().min(0).max(100).nullish().describe("Makes a page goal a scroll goal."),
  custom_props: orJsonText(propsSchema).nullish(),
});

type Described = z.output<typeof goalFields> & { goal_type: "event" | "page"; currency?: string | null };
type Trigger = Pick<Goal, "eventName" | "pagePath" | "scrollThreshold">;

export function triggerOf({ goal_type, event_name, page_path, scroll_threshold, currency }: Described): Trigger {
  const scrollThreshold = scroll_threshold ?? null;
  if (goal_type === "page") {
    if (!page_path) throw fieldError("invalid", "page_path", "A page goal needs a page_path.");
    if (currency) throw fieldError("invalid", "currency", "Only an event goal can have a currency.");
    return { eventName: null, pagePath: page_path.replace(/^\/?/, "/"), scrollThreshold };
  }
  if (!event_name) throw fieldError("invalid", "event_name", "An event goal needs an event_name.");
  if (event_name === "engagement") throw fieldError("invalid", "event_name", "The name engagement is reserved.");
  if (scrollThreshold !== null) throw fieldError("invalid", "scroll_threshold", "Only a page goal can have one.");
  return { eventName: event_name, pagePath: null, scrollThreshold };
}

/** The site's other goal that matches the same events, if there is one. Needs `lockSite`. */
export async function findTwin(
  db: Transaction,
  siteId: string,
  goal: Described & { id?: number },
): Promise<Goal | undefined> {
  const siblings = await db.goal.findMany({ where: { siteId, ...triggerOf(goal), id: { not: goal.id } } });
  const twin = siblings.find(({ customProps }) => isDeepStrictEqual(customProps, goal.custom_props ?? {}));
  // An event's revenue is stored once, so all goals for its name must agree on the currency.
  const rival = twin ?? siblings.find(({ currency }) => currency);
  if (goal.currency && rival && rival.currency !== goal.currency) {
    const message = `The goal ${rival.displayName} already counts this event ${rival.currency ? `in ${rival.currency}` : "without revenue"}.`;
    throw fieldError("conflict", "currency", message);
  }
  return twin;
}

function defaultName({ eventName, pagePath, scrollThreshold }: Trigger): string {
  return eventName ?? (scrollThreshold === null ? `Visit ${pagePath}` : `Scroll ${scrollThreshold}% of ${pagePath}`);
}

/** A goal's columns, under a name that no other goal of the site has. Needs `lockSite`. */
export async function goalColumns(
  db: Transaction,
  siteId: string,
  goal: Described & { id?: number },
): Promise<Trigger & { displayName: string; customProps: Record<string, string> }> {
  const trigger = triggerOf(goal);
  const displayName = goal.display_name ?? defaultName(trigger);
  if ((await db.goal.count({ where: { siteId, displayName, id: { not: goal.id } } })) > 0) {
    throw fieldError("conflict", "display_name", `Another goal is already named ${displayName}.`);
  }
  return { ...trigger, displayName, customProps: goal.custom_props ?? {} };
}
