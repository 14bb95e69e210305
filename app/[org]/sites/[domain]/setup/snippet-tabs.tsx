"use client";

import { Tabs } from "radix-ui";
import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { PluginToken } from "../settings/tracking/plugin-token";
import { htmlSnippet, isLocalHost, nextSnippet, npmSnippet, type SnippetOptions, sdkCommand } from "./snippets";

interface SnippetTabsProps extends Omit<SnippetOptions, "countsLocalhost"> {
  slug: string;
  mayMakeToken: boolean;
}

function Step({ children }: { children: ReactNode }): ReactNode {
  return <p className="text-muted">{children}</p>;
}

export function SnippetTabs({ slug, mayMakeToken, ...site }: SnippetTabsProps): ReactNode {
  // Only a page on this machine can reach an instance on localhost.
  const [countsLocalhost, setCountsLocalhost] = useState(
    isLocalHost(site.domain) || isLocalHost(new URL(site.baseUrl).host),
  );
  const options = { ...site, countsLocalhost };
  const localhostSwitch = (
    <label className="flex items-center gap-2.5 text-[13px]">
      <input
        type="checkbox"
        checked={countsLocalhost}
        onChange={({ target }) => setCountsLocalhost(target.checked)}
        className="size-4 shrink-0 accent-accent-solid"
      />
      Also count visits on localhost
    </label>
  );
  const panels = {
    HTML: (
      <>
        <Step>Paste this into the &lt;head&gt; of every page. It sets no cookie.</Step>
        <CodeBlock code={htmlSnippet(options)} copyLabel="Copy snippet" />
        {localhostSwitch}
      </>
    ),
    "Next.js": (
      <>
        <Step>Add this to the root layout.</Step>
        <CodeBlock code={nextSnippet(options)} copyLabel="Copy code" />
        {localhostSwitch}
        <Step>Or run this in the app's folder. It also adds a first-party proxy, identity and the shield.</Step>
        <CodeBlock code={sdkCommand(options, "install")} copyLabel="Copy command" />
      </>
    ),
    WordPress: (
      <>
        <Step>Install the plugin Plausible Analytics. In its settings, enter this as the self-hosted domain.</Step>
        <CodeBlock code={site.baseUrl} copyLabel="Copy address" />
        <Step>Then give it a token{mayMakeToken ? "." : ", which a member of this organization can make here."}</Step>
        {mayMakeToken && <PluginToken slug={slug} domain={site.domain} />}
      </>
    ),
    npm: (
      <>
        <Step>Run this in the app's folder. The package comes from this server.</Step>
        <CodeBlock code={sdkCommand(options, "add")} copyLabel="Copy command" />
        <Step>Then start it once, in the browser.</Step>
        <CodeBlock code={npmSnippet(options)} copyLabel="Copy code" />
        {localhostSwitch}
      </>
    ),
  };
  return (
    <Tabs.Root defaultValue="HTML">
      <Tabs.List aria-label="Ways to install" className="mb-4 flex gap-5 border-b">
        {Object.keys(panels).map((name) => (
          <Tabs.Trigger
            key={name}
            value={name}
            className="-mb-px border-transparent border-b-2 py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-selected:border-accent aria-selected:text-ink"
          >
            {name}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {Object.entries(panels).map(([name, panel]) => (
        <Tabs.Content key={name} value={name} className="grid grid-cols-1 gap-3 rounded">
          {panel}
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
