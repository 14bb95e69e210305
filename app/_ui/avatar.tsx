import type { ReactNode } from "react";
import { classes } from "./classes";

export function Avatar({ name, className }: { name: string; className?: string }): ReactNode {
  return (
    <span
      aria-hidden
      // Drawn by CSS, or it would count as the visible label of a button around it.
      data-initial={[...name][0]}
      className={classes(
        "grid size-6 shrink-0 place-items-center rounded-md bg-accent-soft font-semibold text-accent text-xs uppercase before:content-[attr(data-initial)]",
        className,
      )}
    />
  );
}
