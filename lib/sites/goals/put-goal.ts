import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { AppError, fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Goal } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text";
import { goalCreated } from "../audit-actions";
import { currencySchema } from "../currency";
import { findSite, lockSite, ownedBy } from "../find-site";
import { orJsonText } from "../form-input";
import { goalSchema, presentGoal } from "./goal-schema";

const MAX_GOALS = 1000;
const MAX_PROPS = 3;

const propsSchema = z
  .record(z.string().min(1).max(300), z.string().min(1).max(2000))
  .refine((props) => Object.keys(props).length <= MAX_PROPS, `At most ${MAX_PROPS} properties`);

const input = z.object({
  site_id: z.string(),
  goal_type: z.enum(["event", "page"]),
  event_name: labelSchema(120).nullish(),
  page_path: labelSchema(2000).nullish(),
  display_name: labelSchema(300).nullish(),
  currency: currencySchema.nullish().describe("Makes an event goal a revenue goal."),
  scroll_threshold: z.coerce.number().int().min(0).max(100).nullish().describe("Makes a page goal a scroll goal."),
  custom_props: orJsonText(propsSchema).nullish(),
});

type Trigger = Pick<Goal, "eventName" | "pagePath" | "scrollThreshold">;

function triggerOf({ goal_type, event_name, page_path, scroll_threshold, currency }: z.output<typeof input>): Trigger {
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

function defaultName({ eventName, pagePath, scrollThreshold }: Trigger): string {
  return eventName ?? (scrollThreshold === null ? `Visit ${pagePath}` : `Scroll ${scrollThreshold}% of ${pagePath}`);
}

export const putGoal = defineOperation({
  name: "goals.put",
  summary: "Add a goal to a site, or find the one that already matches the same events.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input,
  output: goalSchema.extend({ domain: z.string() }),
  async run({ db, caller, audit }, given) {
    const site = await findSite({ db, caller }, given.site_id);
    const { domain } = site;
    const trigger = triggerOf(given);
    const customProps = given.custom_props ?? {};
    await lockSite(db, site);

    const siblings = await db.goal.findMany({ where: { siteId: site.id, ...trigger } });
    const same = siblings.find((goal) => isDeepStrictEqual(goal.customProps, customProps));
    // An event's revenue is stored once, so all goals for its name must agree on the currency.
    const rival = same ?? siblings.find(({ currency }) => currency);
    if (given.currency && rival && rival.currency !== given.currency) {
      const message = `The goal ${rival.displayName} already counts this event ${rival.currency ? `in ${rival.currency}` : "without revenue"}.`;
      throw fieldError("conflict", "currency", message);
    }
    if (same) return { ...presentGoal(same), domain };

    const displayName = given.display_name ?? defaultName(trigger);
    if ((await db.goal.count({ where: { siteId: site.id, displayName } })) > 0) {
      throw fieldError("conflict", "display_name", `Another goal is already named ${displayName}.`);
    }
    if ((await db.goal.count({ where: { siteId: site.id } })) >= MAX_GOALS) {
      throw new AppError("invalid", `A site has at most ${MAX_GOALS} goals.`);
    }
    const data = { ...ownedBy(site), ...trigger, displayName, customProps, currency: given.currency };
    const goal = await db.goal.create({ data });
    audit(goalCreated, { target: { id: String(goal.id), label: displayName }, metadata: { domain } });
    return { ...presentGoal(goal), domain };
  },
});
