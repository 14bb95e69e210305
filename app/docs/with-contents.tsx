import type { ReactNode } from "react";
import { Disclosure } from "../_ui/disclosure";

/** A long text with its contents beside it or, on a phone, folded away above it. */
export function WithContents({ contents, children }: { contents: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-[13rem_minmax(0,1fr)] md:gap-8">
      <div className="md:hidden">
        <Disclosure title="Contents">{contents}</Disclosure>
      </div>
      <div className="sticky top-4 grid max-h-[calc(100vh-2rem)] gap-4 overflow-y-auto max-md:hidden">{contents}</div>
      <div className="grid grid-cols-1 gap-5">{children}</div>
    </div>
  );
}
