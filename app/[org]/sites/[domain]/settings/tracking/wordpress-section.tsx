import type { ReactNode } from "react";
import { Section } from "@/app/_ui/card";
import { PluginToken } from "./plugin-token";

export function WordPressSection({
  slug,
  domain,
  baseUrl,
}: {
  slug: string;
  domain: string;
  baseUrl: string;
}): ReactNode {
  return (
    <Section
      title="WordPress"
      description={`In Plausible's plugin, enter ${baseUrl} as the self-hosted domain, and then a token from here.`}
    >
      <PluginToken slug={slug} domain={domain} />
    </Section>
  );
}
