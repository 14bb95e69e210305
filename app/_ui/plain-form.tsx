"use client";

import { LoaderCircle } from "lucide-react";
import { unstable_rethrow, useRouter } from "next/navigation";
import { createContext, type ReactNode, type SubmitEvent, use, useState, useTransition } from "react";
import type { ActionError, ActionResult } from "./action-result";
import { Button, type ButtonProps } from "./button";
import { classes } from "./classes";
import { CloseDialogContext } from "./dialog";
import { type FormValues, readFormValues } from "./form-values";
import { Notice } from "./notice";
import { useHydrated } from "./use-hydrated";

const FormContext = createContext<{ pending: boolean; error?: ActionError }>({ pending: false });

const UNREACHABLE: ActionError = { code: "unavailable", message: "The server could not be reached. Try again." };

export interface FormProps<T> {
  action(values: FormValues): Promise<ActionResult<T>>;
  /** Without it, success closes the dialog that the form is in, if any. The page's data is reloaded either way. */
  onSuccess?(data: T): void;
  successMessage?: string;
  className?: string;
  children: ReactNode;
}

function belongsTo(name: string, field: string): boolean {
  const base = name.replace(/\[\]$/, "");
  return field === base || field.startsWith(`${base}.`);
}

/** Sends its fields to an action as one object, and shows each refusal beside the field that caused it. */
export function PlainForm<T>({
  action,
  onSuccess,
  onSudoRequired,
  successMessage,
  className,
  children,
}: FormProps<T> & { onSudoRequired?(form: HTMLFormElement): void }): ReactNode {
  const router = useRouter();
  const closeDialog = use(CloseDialogContext);
  const [pending, startTransition] = useTransition();
  const [outcome, setOutcome] = useState<{ error?: ActionError; shownAtField?: boolean }>();

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    // A form in a dialog would otherwise also submit the form that the dialog was opened from.
    event.stopPropagation();
    const form = event.currentTarget;
    startTransition(async () => {
      const result = await action(readFormValues(form)).catch((error): ActionResult<T> => {
        unstable_rethrow(error);
        return { error: UNREACHABLE };
      });
      if (result.error?.code === "sudo_required" && onSudoRequired) return onSudoRequired(form);
      const culprit = [...form.querySelectorAll<HTMLInputElement>("[data-field]")].find(({ name }) =>
        result.error?.details?.some(({ field }) => belongsTo(name, field)),
      );
      setOutcome({ error: result.error, shownAtField: Boolean(culprit) });
      culprit?.closest("details")?.toggleAttribute("open", true);
      culprit?.focus();
      if (result.error) return;
      (onSuccess ?? closeDialog)?.(result.data);
      router.refresh();
    });
  }

  return (
    <FormContext value={{ pending, error: outcome?.error }}>
      <form method="post" onSubmit={submit} className={classes("grid gap-4", className)}>
        {outcome?.error && !outcome.shownAtField && <Notice tone="danger">{outcome.error.message}</Notice>}
        {outcome && !outcome.error && successMessage && <Notice tone="positive">{successMessage}</Notice>}
        {children}
      </form>
    </FormContext>
  );
}

export function useFieldError(name: string): string | undefined {
  return use(FormContext).error?.details?.find(({ field }) => belongsTo(name, field))?.message;
}

export function SubmitButton({ children, disabled, ...props }: ButtonProps): ReactNode {
  const { pending } = use(FormContext);
  const isLive = useHydrated();
  return (
    <Button type="submit" variant="primary" disabled={disabled || pending || !isLive} {...props}>
      {pending && <LoaderCircle className="animate-spin" aria-hidden />}
      {children}
    </Button>
  );
}
