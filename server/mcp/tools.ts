import type { Tool } from "@modelcontextprotocol/sdk/types.js";
import { MCP_OPERATIONS } from "@/lib/catalogue/catalogue";
import { jsonSchemaOf } from "@/lib/platform/http/json-schema";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import type { Operation } from "@/lib/platform/operations/define-operation";
import { queryStats } from "@/lib/stats/query-stats";
import { portableSchema } from "./portable-schema";

export interface OperationTool {
  tool: Tool;
  operation: Operation;
}

function toolFor(operation: Operation): OperationTool {
  const { name, summary, input, permission } = operation.definition;
  const readOnlyHint = permission.endsWith(":read");
  return {
    operation,
    tool: {
      name: name.replaceAll(".", "_"),
      description: summary,
      inputSchema: portableSchema(jsonSchemaOf(input, "input")) as Tool["inputSchema"],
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

export const TOOLS: OperationTool[] = [plausibleQuery, ...MCP_OPERATIONS.map(toolFor)];

export function toolsOf(caller: Caller): Tool[] {
  const usable = TOOLS.filter(
    ({ operation: { definition } }) =>
      callerCan(caller, definition.permission) && (!caller.key?.siteId || definition.allowsSiteKeys),
  );
  return usable.map(({ tool }) => tool);
}
