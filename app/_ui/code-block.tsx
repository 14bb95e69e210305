import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

export function CodeBlock({ code, copyLabel }: { code: string; copyLabel?: string }): ReactNode {
  return (
    <div className="flex flex-wrap items-start justify-end gap-3 rounded-lg border bg-subtle p-3">
      <pre className="wrap-anywhere min-w-0 flex-1 basis-56 self-center whitespace-pre-wrap text-[13px] leading-relaxed">
        <code>{code}</code>
      </pre>
      <CopyButton text={code} label={copyLabel} />
    </div>
  );
}
