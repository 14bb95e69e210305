import type { Metadata } from "next";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { type OpenApiDocument, openApiDocument } from "@/lib/catalogue/openapi/document";
import { buttonClasses } from "../_ui/button";
import { Section } from "../_ui/card";
import { CodeBlock } from "../_ui/code-block";
import { PageHeader } from "../_ui/page-header";
import { Endpoint } from "./endpoint";
import { RouteBrowser, type RouteGroup } from "./route-browser";

export const metadata: Metadata = { title: "API reference" };

function titleOf(tag: string): string {
  const words = tag.replaceAll("_", " ").replace(/\b(api|qr|sso|utm)\b/, (short) => short.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function groupsOf(paths: OpenApiDocument["paths"]): RouteGroup[] {
  const endpoints = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ method, path, operation })),
  );
  const tags = [...new Set(endpoints.flatMap(({ operation }) => operation.tags))].sort();
  return tags.map((tag) => ({
    id: tag,
    title: titleOf(tag),
    routes: endpoints
      .filter(({ operation }) => operation.tags.includes(tag))
      .map((endpoint) => ({
        words: `${endpoint.method} ${endpoint.path} ${titleOf(tag)} ${endpoint.operation.summary}`.toLowerCase(),
        description: <Endpoint {...endpoint} />,
      })),
  }));
}

export default async function ApiReferencePage(): Promise<ReactNode> {
  await connection();
  const { info, paths, servers } = openApiDocument();
  const url = servers[0]?.url;
  return (
    <>
      <PageHeader title="API reference" description={info.description}>
        <a href="/api/openapi.json" className={buttonClasses()}>
          OpenAPI 3.1
        </a>
      </PageHeader>
      <RouteBrowser groups={groupsOf(paths)}>
        <Section
          title="Try a request"
          description="Each route has one to copy. It takes your API key from $KEY, and words in capitals stand for your own ids and files."
        />
        <Section
          title="Wire up a Next.js app"
          description="Run this in its folder. It adds analytics, a first-party proxy, identity and the shield."
        >
          <CodeBlock code={`npx ${url}/sdk/latest.tgz install --url ${url} --domain example.com`} />
        </Section>
        <Section
          title="Connect an assistant"
          description="An MCP server, over streamable HTTP. Send an API key as a bearer token; its scopes decide which tools there are."
        >
          <CodeBlock code={`${url}/mcp`} />
        </Section>
      </RouteBrowser>
    </>
  );
}
