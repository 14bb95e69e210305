import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { describe, expect, onTestFinished, test } from "vitest";
import { TOOLS } from "@/server/mcp/tools";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { auditEntries, createTenant } from "../../support/tenants";

useGatehouse();

const TRANSPORTS = {
  http: (key) =>
    new StreamableHTTPClientTransport(new URL("/mcp", process.env.BASE_URL), {
      requestInit: { headers: { authorization: `Bearer ${key}` } },
    }),
  stdio: (key) =>
    new StdioClientTransport({
      command: process.execPath,
      args: ["dist/cli.js", "mcp"],
      env: { PORT: process.env.PORT, GATEHOUSE_API_KEY: key },
    }),
};

describe.each(Object.keys(TRANSPORTS))("over %s", (transport) => {
  async function connect(key) {
    const assistant = new Client({ name: "test", version: "1" });
    onTestFinished(() => assistant.close());
    await assistant.connect(TRANSPORTS[transport](key));
    const call = async (name, input) => {
      const { isError, content } = await assistant.callTool({ name, arguments: input });
      return isError ? { error: content[0].text } : JSON.parse(content[0].text);
    };
    return { call, tools: (await assistant.listTools()).tools };
  }

  test("a key asks about its own organization, its writes are audited, and errors say how to mend the call", async () => {
    const tenant = await createTenant();
    const { domain } = await tenant.addSite();
    await client().post("/api/event", { n: "pageview", d: domain, u: `https://${domain}/a` });
    await inboxDrained();
    const { call } = await connect(tenant.key);
    const query = { site_id: domain, metrics: ["visitors"], date_range: "day" };

    expect((await call("plausible_query", query)).results).toEqual([{ metrics: [1], dimensions: [] }]);
    expect((await call("stats_query", { ...query, dimensions: ["event:page"] })).results).toEqual([
      { metrics: [1], dimensions: ["/a"] },
    ]);
    expect((await call("plausible_query", { ...query, metrics: ["hits"] })).error).toMatch(
      /metrics.*Correct those arguments/s,
    );
    expect(
      (await call("plausible_query", { ...query, site_id: (await (await createTenant()).addSite()).domain })).error,
    ).toMatch(/not found.*sites_list/s);

    const { id } = await call("links_create", { url: "https://shop.example/" });
    expect(await auditEntries(tenant.id, "link.create")).toMatchObject([{ targetId: id, actorType: "api_key" }]);
    expect((await call("audit_list", { action: "link.create" })).data).toHaveLength(1);
  });

  test("a read-only key is offered, and allowed, only reading; a wrong key nothing", async () => {
    const { call, tools } = await connect(
      await (await createTenant()).createKey({ scopes: ["stats:read", "links:read"] }),
    );
    expect(tools.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["plausible_query", "links_list", "attribution_report"]),
    );
    expect(tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
    expect((await call("links_create", { url: "https://shop.example/" })).error).toContain("links:write");
    await expect(connect("wrong")).rejects.toThrow(/unknown, expired or revoked/);
  });
});

test.each(TOOLS.map(({ tool }) => [tool.name, tool]))(
  "%s meets the rules of VS Code and of OpenAI's models",
  (name, tool) => {
    expect(name).toMatch(/^[\w-]{1,64}$/);
    expect(tool.description.length).toBeLessThanOrEqual(1024);
    expect(tool.inputSchema.type).toBe("object");
    for (const keyword of ["anyOf", "oneOf", "allOf", "not", "enum"])
      expect(tool.inputSchema).not.toHaveProperty(keyword);
    JSON.stringify(tool.inputSchema, (_, node) => {
      if (node?.type === "array") expect(node.items).toBeTypeOf("object");
      if (typeof node?.pattern === "string") expect(node.pattern).not.toMatch(/\\p\{|\(\?[=!<]/i);
      return node;
    });
  },
);

test("a 401 says how to authenticate", async () => {
  const { status, headers } = await client().post("/mcp", {});
  expect([status, headers.get("www-authenticate")]).toEqual([401, 'Bearer realm="Gatehouse"']);
});
