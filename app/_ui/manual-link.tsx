import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";

interface ManualLinkProps {
  /** A file under docs/ without its ending, and perhaps a heading: "links", "guides/server", "tracking#goals". */
  topic: string;
  children?: ReactNode;
}

/** Opens beside the page, so that a half-filled form is still there afterwards. */
export function ManualLink({ topic, children = "Manual" }: ManualLinkProps): ReactNode {
  return (
    <a
      href={`/docs/manual/${topic}`}
      target="_blank"
      rel="noopener"
      className="inline-flex min-h-6 shrink-0 items-center gap-1.5 rounded font-normal text-[13px] text-muted hover:text-ink"
    >
      <BookOpen className="size-3.5" aria-hidden />
      {children}
    </a>
  );
}
