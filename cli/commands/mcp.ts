import { Command, Option } from "commander";
import { settings } from "@/lib/platform/config/settings";
import { messageOf } from "@/lib/platform/errors";

/** Relays between standard streams and a running server, so the key's scopes are enforced in one place. */
async function relay({ url = settings().BASE_URL, key }: { url?: string; key: string }): Promise<void> {
  const { StreamableHTTPClientTransport } = await import("@modelcontextprotocol/sdk/client/streamableHttp.js");
  const { StdioServerTransport } = await import("@modelcontextprotocol/sdk/server/stdio.js");
  const assistant = new StdioServerTransport();
  const server = new StreamableHTTPClientTransport(new URL("/mcp", url), {
    requestInit: { headers: { authorization: `Bearer ${key}` } },
  });

  server.onmessage = (message) => void assistant.send(message);
  assistant.onmessage = (message) =>
    server.send(message).catch((error) => {
      const refusal = { code: -32_000, message: `Gatehouse at ${url} did not take the request: ${messageOf(error)}` };
      if ("method" in message && "id" in message)
        void assistant.send({ jsonrpc: "2.0", id: message.id, error: refusal });
    });
  await server.start();
  await assistant.start();
}

export const mcpCommand: Command = new Command("mcp")
  .description("serve MCP over standard input and output, for a running Gatehouse")
  .addOption(new Option("--url <url>", "the server; BASE_URL by default").env("GATEHOUSE_URL"))
  .addOption(new Option("--key <key>", "an API key").env("GATEHOUSE_API_KEY").makeOptionMandatory())
  .action(relay);
