"use client";

import type { ReactNode } from "react";
import type { ActionResult } from "./action-result";
import type { ButtonLook } from "./button";
import { DialogButton } from "./dialog";
import { Form, SubmitButton } from "./form";

interface ActionButtonProps extends ButtonLook {
  /** A server action with all its arguments bound. */
  action(): Promise<ActionResult>;
  /** Asks first, for what cannot be undone. */
  confirm?: { title: string; description: string };
  children: ReactNode;
}

export function ActionButton({
  action,
  confirm,
  children,
  variant = "secondary",
  size = "small",
  className,
}: ActionButtonProps): ReactNode {
  const look = { variant, size, className };
  if (!confirm) {
    return (
      <Form action={() => action()} className="inline-grid gap-2">
        <SubmitButton {...look}>{children}</SubmitButton>
      </Form>
    );
  }
  return (
    <DialogButton label={children} {...look} {...confirm}>
      <Form action={() => action()}>
        <SubmitButton variant="danger">{children}</SubmitButton>
      </Form>
    </DialogButton>
  );
}
