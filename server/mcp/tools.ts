import type { Tool } from "@modelcontextprotocol/sdk/types.js";
import * as catalogue from "@/lib/catalogue/operations";
import { jsonSchemaOf } from "@/lib/platform/json-schema";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import type { Operation } from "@/lib/platform/operations/define-operation";
import { queryStats } from "@/lib/stats/operations";

export interface OperationTool {
  tool: Tool;
  operation: Operation;
}

/** A choice, since every tool takes room in an assistant's context. All the writes here are audited. */
const OFFERED = `stats.query stats.current_visitors sites.list sites.get sites.create goals.list goals.put segments.list
  links.list links.get links.stats links.create links.update links.archive attribution.report
  visitors.list visitors.timeline visitors.attribution bans.list bans.create bans.lift shield.overview audit.list`.split(
  /\s+/,
);

function toolFor(operation: Operation): OperationTool {
  const { name, summary, input, permission } = operation.definition;
  const readOnlyHint = permission.endsWith(":read");
  return {
    operation,
    tool: {
      name: name.replaceAll(".", "_"),
      description: summary,
      inputSchema: jsonSchemaOf(input, "input") as Tool["inputSchema"],
      annotations: { readOnlyHint, openWorldHint: false },
    },
  };
}

/** The simple form of the query, under the name and with the arguments that Plausible's MCP servers use. */
const plausibleQuery: OperationTool = {
  operation: queryStats as unknown as Operation,
  tool: {
    name: "plausible_query",
    description: "Get a site's totals for a period. For breakdowns and filters, use stats_query.",
    annotations: { readOnlyHint: true, openWorldHint: false },
    inputSchema: {
      type: "object",
      required: ["site_id", "metrics", "date_range"],
      properties: {
        site_id: { type: "string", description: "The site's domain, as sites_list gives it." },
        metrics: {
          type: "array",
          items: { type: "string" },
          description: "Such as visitors, visits, pageviews, bounce_rate and visit_duration.",
        },
        date_range: {
          type: "string",
          description: "day, 24h, 7d, 28d, 30d, 91d, month, 6mo, 12mo, year or all. A number of days ends yesterday.",
        },
      },
    },
  },
};

const offered = (Object.values(catalogue) as unknown as Operation[]).filter(({ definition }) =>
  OFFERED.includes(definition.name),
);
export const TOOLS: OperationTool[] = [plausibleQuery, ...offered.map(toolFor)];

export function toolsOf(caller: Caller): Tool[] {
  const usable = TOOLS.filter(
    ({ operation: { definition } }) =>
      callerCan(caller, definition.permission) && (!caller.key?.siteId || definition.allowsSiteKeys),
  );
  return usable.map(({ tool }) => tool);
}
