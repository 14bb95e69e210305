import type { Metadata } from "next";
import { connection } from "next/server";
import type { ReactNode } from "react";
import { openApiDocument } from "@/lib/catalogue/openapi/document";
import { ButtonLink, buttonClasses } from "../_ui/button";
import { Section } from "../_ui/card";
import { CodeBlock } from "../_ui/code-block";
import { PageHeader } from "../_ui/page-header";
import { Endpoint } from "./endpoint";

export const metadata: Metadata = { title: "API reference" };

export default async function ApiReferencePage(): Promise<ReactNode> {
  await connection();
  const { info, paths, servers } = openApiDocument();
  const url = servers[0]?.url;
  const endpoints = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ method, path, operation })),
  );
  const tags = [...new Set(endpoints.flatMap(({ operation }) => operation.tags))].sort();
  return (
    <main className="mx-auto grid max-w-4xl grid-cols-1 gap-5 px-4 py-10">
      <PageHeader title="API reference" description={info.description}>
        <a href="/api/openapi.json" className={buttonClasses()}>
          OpenAPI 3.1
        </a>
        <ButtonLink href="/" prefetch={false}>
          Back to Gatehouse
        </ButtonLink>
      </PageHeader>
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
      {tags.map((tag) => (
        <Section
          key={tag}
          title={tag
            .replace(/^./, (first) => first.toUpperCase())
            .replace("_", " ")
            .replace("Api", "API")}
          flush
        >
          <div className="divide-y">
            {endpoints
              .filter(({ operation }) => operation.tags.includes(tag))
              .map((endpoint) => (
                <Endpoint key={endpoint.method + endpoint.path} {...endpoint} />
              ))}
          </div>
        </Section>
      ))}
    </main>
  );
}
