import type { ReactNode } from "react";
import { classes } from "./classes";

export function Avatar({ name, className }: { name: string; className?: string }): ReactNode {
  return (
    <span
      aria-hidden
      className={classes(
        "grid size-6 shrink-0 place-items-center rounded-md bg-accent-soft font-semibold text-accent text-xs uppercase",
        className,
      )}
    >
      {[...name][0]}
    </span>
  );
}
