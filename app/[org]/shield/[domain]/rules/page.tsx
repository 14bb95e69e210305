import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { requireShield } from "../require-shield";
import { RulesForm } from "./rules-form";

export default async function RulesPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, ...page } = await requireShield(params);
  return (
    <Section
      title="Rules"
      description="A first ban lasts four hours, and each repeat four times as long. Proxies, private addresses and verified crawlers are never banned, and a customer's address is only shown a check."
    >
      <RulesForm {...page} />
    </Section>
  );
}
