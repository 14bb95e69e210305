import type { ReactNode } from "react";
import { ManualLink } from "./manual-link";
import { TopicLink } from "./topic-link";

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  /** The page of the manual that explains this one, as `ManualLink` takes it. A layout gives one for each of its pages. */
  topic?: string | { href: string; topic: string }[];
  /** The page's main actions. */
  children?: ReactNode;
}

export function PageHeader({ title, description, topic, children }: PageHeaderProps): ReactNode {
  return (
    <div className="mb-6 flex flex-wrap items-center justify-between gap-3">
      <div className="min-w-0">
        <div className="flex flex-wrap items-center gap-x-3">
          <h1 className="wrap-anywhere font-semibold text-xl tracking-tight">{title}</h1>
          {typeof topic === "string" ? <ManualLink topic={topic} /> : topic && <TopicLink pages={topic} />}
        </div>
        {description && <p className="mt-1 text-muted">{description}</p>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2">{children}</div>}
    </div>
  );
}
