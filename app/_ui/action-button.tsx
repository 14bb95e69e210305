"use client";

import type { ReactNode } from "react";
import type { ActionResult } from "./action-result";
import type { ButtonLook } from "./button";
import { DialogButton } from "./dialog";
import { Form, SubmitButton } from "./form";
import { toast } from "./toast";

interface ActionButtonProps extends ButtonLook {
  /** A server action with all its arguments bound. */
  action(): Promise<ActionResult>;
  /** Asks first, for what cannot be undone. */
  confirm?: { title: string; description: string };
  /** Without it, the confirmation is made from the label. */
  confirmation?: string;
  children: ReactNode;
}

export function ActionButton({
  action,
  confirm,
  confirmation,
  children,
  variant = "secondary",
  size = "small",
  className,
}: ActionButtonProps): ReactNode {
  const look = { variant, size, className };
  const onSuccess = confirmation ? (): void => toast(confirmation) : undefined;
  if (!confirm) {
    return (
      <Form action={() => action()} onSuccess={onSuccess} className="inline-grid gap-2">
        <SubmitButton {...look}>{children}</SubmitButton>
      </Form>
    );
  }
  return (
    <DialogButton label={children} {...look} {...confirm}>
      <Form action={() => action()} successMessage={confirmation}>
        <SubmitButton variant="danger">{children}</SubmitButton>
      </Form>
    </DialogButton>
  );
}
