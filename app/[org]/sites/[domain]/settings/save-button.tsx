import type { ReactNode } from "react";
import { SubmitButton } from "@/app/_ui/form";

/** The end of a settings form: its button, or for someone who may only look, the reason why there is none. */
export function SaveButton({ allowed, children = "Save" }: { allowed: boolean; children?: ReactNode }): ReactNode {
  if (!allowed) return <p className="text-[13px] text-muted">Your role does not allow changing this.</p>;
  return <SubmitButton className="justify-self-start">{children}</SubmitButton>;
}
