import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { WebStandardStreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js";
import { CallToolRequestSchema, type CallToolResult, ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { authenticateApiKey } from "@/lib/organizations/cross-tenant/authenticate-api-key";
import { VERSION } from "@/lib/platform/config/version";
import { AppError, type ErrorCode } from "@/lib/platform/errors";
import { toPublicError } from "@/lib/platform/http/public-error";
import { readFields, refuseUnstorable } from "@/lib/platform/http/read-body";
import type { Caller } from "@/lib/platform/operations/caller";
import { TOOLS, toolsOf } from "./tools";

const ADVICE: Partial<Record<ErrorCode, string>> = {
  invalid: "Correct those arguments, as the tool's input schema describes them, and call again.",
  not_found: "Look the name or id up with a list tool, such as sites_list or links_list.",
  forbidden: "Ask for an API key with that scope; calling again will not help.",
};

async function callTool(caller: Caller, name: string, input: unknown): Promise<CallToolResult> {
  try {
    const found = TOOLS.find(({ tool }) => tool.name === name);
    if (!found)
      throw new AppError(
        "bad_request",
        `There is no such tool. This key has: ${toolsOf(caller)
          .map((tool) => tool.name)
          .join(", ")}.`,
      );
    refuseUnstorable(input);
    return {
      content: [{ type: "text", text: JSON.stringify((await found.operation(caller, input)) ?? { done: true }) }],
    };
  } catch (error) {
    const { code, message } = toPublicError(error, caller.origin.requestId);
    return { isError: true, content: [{ type: "text", text: [message, ADVICE[code]].filter(Boolean).join("\n") }] };
  }
}

/** Stateless: each request is authenticated by itself, so any web process can answer and a revoked key stops at once. */
export async function handleMcpRequest(request: Request): Promise<Response> {
  const caller = await authenticateApiKey(request.headers);
  if (request.method !== "POST")
    throw new AppError("method_not_allowed", "This server takes POST, and opens no stream.");

  const server = new Server({ name: "gatehouse", version: VERSION }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: toolsOf(caller) }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }) =>
    callTool(caller, params.name, params.arguments ?? {}),
  );
  const transport = new WebStandardStreamableHTTPServerTransport({ enableJsonResponse: true });
  await server.connect(transport);
  return transport.handleRequest(request, { parsedBody: await readFields(request) }).finally(() => server.close());
}
