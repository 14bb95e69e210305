import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes";

export function Card({ className, ...props }: ComponentProps<"div">): ReactNode {
  return <div {...props} className={classes("min-w-0 rounded-xl border bg-surface shadow-xs", className)} />;
}

interface SectionProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** Leaves out the padding, for a table or list that runs to the card's edges. */
  flush?: boolean;
  children?: ReactNode;
}

/** A card with a heading. */
export function Section({ title, description, actions, flush, children }: SectionProps): ReactNode {
  return (
    <section aria-label={title} className="min-w-0 rounded-xl border bg-surface shadow-xs">
      <div className="flex flex-wrap items-start justify-between gap-3 p-5">
        <div className="min-w-0 flex-1 basis-48">
          <h2 className="font-semibold text-[15px]">{title}</h2>
          {description && <p className="mt-1 max-w-prose text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      {children && <div className={flush ? "border-t" : "px-5 pb-5"}>{children}</div>}
    </section>
  );
}
