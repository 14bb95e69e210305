import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { CodeBlock } from "./code-block";
import { ManualLink } from "./manual-link";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  description?: ReactNode;
  /** Code that takes the next step. It must run as copied, so fill in this instance's address and the site's name. */
  example?: { caption: ReactNode; code: string };
  /** The page of the manual to read next, as `ManualLink` takes it. */
  topic?: string;
  /** Buttons for the next step. */
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, description, example, topic, children }: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center px-6 py-14 text-center">
      <span className="mb-4 grid size-11 place-items-center rounded-xl bg-subtle text-muted">
        <Icon className="size-5" aria-hidden />
      </span>
      <p className="font-semibold text-[15px]">{title}</p>
      {description && <p className="mt-1 max-w-sm text-muted">{description}</p>}
      {children && <div className="mt-5 flex flex-wrap justify-center gap-2">{children}</div>}
      {example && (
        <div className="mt-6 w-full max-w-2xl text-left">
          <p className="mb-2 text-[13px] text-muted">{example.caption}</p>
          <CodeBlock code={example.code} />
        </div>
      )}
      {topic && (
        <p className="mt-4">
          <ManualLink topic={topic}>Read more in the manual</ManualLink>
        </p>
      )}
    </div>
  );
}
