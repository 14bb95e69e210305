import type { ReactNode } from "react";

/** A row of headline numbers. */
export function Figures({ figures }: { figures: { label: string; value: ReactNode }[] }): ReactNode {
  return (
    <dl className="grid grid-cols-2 gap-x-10 gap-y-4 sm:flex sm:flex-wrap">
      {figures.map(({ label, value }) => (
        <div key={label} className="min-w-0">
          <dt className="text-[13px] text-muted">{label}</dt>
          <dd className="mt-0.5 font-semibold text-2xl tabular-nums tracking-tight">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
