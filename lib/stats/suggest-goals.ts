import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { rangeContextOf } from "./query/parse-query";
import { eventsInRange, openScope } from "./sql/scope";
import { findStatsSite } from "./stats-site";
import { resolveRange } from "./time/date-range";

const eventSchema = z.object({ name: z.string(), events: z.int() });

export const suggestGoals = defineOperation({
  name: "goals.suggest",
  summary: "List the custom events of the last 30 days and today that no goal counts, the commonest first.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: z.object({ data: z.array(eventSchema) }),
  async orchestrate(context, { domain }) {
    const site = await findStatsSite(context, domain);
    const scope = openScope(site);
    const time = rangeContextOf(site);
    const range = { from: resolveRange("30d", time).from, to: time.now };
    const counted = ["pageview", "engagement", ...site.goals.flatMap(({ event_name }) => event_name ?? [])];
    const sql = `SELECT name, count() AS events FROM events
      WHERE ${eventsInRange(scope, range)} AND name NOT IN ${scope.bind(counted, "Array(String)")}
      GROUP BY name ORDER BY events DESC, name LIMIT 25`;
    return { data: await queryOwnedRows<z.output<typeof eventSchema>>(site, sql, scope.parameters) };
  },
});
