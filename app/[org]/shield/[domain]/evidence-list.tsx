import type { ReactNode } from "react";
import { Time } from "@/app/_ui/time";
import type { Verdict } from "@/lib/shield/detect/judge";

/** The reason for a ban, which opens to show the requests behind it. */
export function Evidence({ reason, evidence }: Verdict): ReactNode {
  if (evidence.length === 0) return <p className="wrap-anywhere text-muted">{reason}</p>;
  return (
    <details>
      <summary className="wrap-anywhere rounded py-0.5 text-muted hover:text-ink">{reason}</summary>
      <ol className="mt-2 grid gap-2 rounded-lg bg-subtle p-3 text-[13px]">
        {evidence.map(({ time, status, request, user_agent }, index) => (
          <li key={String(index)} className="wrap-anywhere">
            <code>
              {status} {request}
            </code>
            <p className="text-muted">
              <Time value={time} /> {user_agent && `· ${user_agent}`}
            </p>
          </li>
        ))}
      </ol>
    </details>
  );
}
