import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

/** Fields that most people do not need, folded away. */
export function Disclosure({
  title,
  open,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open} className="group rounded-lg border">
      <summary className="flex list-none items-center gap-2 rounded-lg px-3 py-2.5 font-medium">
        <ChevronRight className="size-4 text-muted transition group-open:rotate-90" aria-hidden />
        {title}
      </summary>
      <div className="grid gap-4 border-t p-3 sm:grid-cols-2">{children}</div>
    </details>
  );
}
