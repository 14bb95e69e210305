import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { KeyCaption } from "@/app/_ui/key-caption";
import { shieldPath } from "../shield-path";
import { sendLogExample } from "./send-log-example";

interface NeedsLogProps {
  slug: string;
  domain: string;
  icon: LucideIcon;
  title: string;
}

export function NeedsLog({ slug, domain, icon, title }: NeedsLogProps): ReactNode {
  return (
    <EmptyState
      icon={icon}
      title={title}
      description="This needs your whole access log, with user agents and referrers."
      topic="guides/protect-a-site"
      example={{
        caption: <KeyCaption slug={slug}>On your web server, this sends nginx's log.</KeyCaption>,
        code: sendLogExample(domain),
      }}
    >
      <ButtonLink href={`${shieldPath(slug, domain)}/evidence`}>Other ways to send it</ButtonLink>
    </EmptyState>
  );
}
