import type { ReactNode } from "react";

export function ProgressBar({ label, percent }: { label: string; percent: number }): ReactNode {
  return (
    <div role="progressbar" aria-label={label} aria-valuenow={percent} className="h-1.5 w-full rounded-full bg-line">
      <div className="h-full min-w-1.5 rounded-full bg-accent transition-[width]" style={{ width: `${percent}%` }} />
    </div>
  );
}
