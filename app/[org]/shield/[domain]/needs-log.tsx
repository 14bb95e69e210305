import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { shieldPath } from "../shield-path";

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
    >
      <ButtonLink href={`${shieldPath(slug, domain)}/evidence`}>Send your log</ButtonLink>
    </EmptyState>
  );
}
