"use client";

import { LoaderCircle } from "lucide-react";
import { unstable_rethrow, useRouter } from "next/navigation";
import { createContext, type ReactNode, type SubmitEvent, use, useState, useTransition } from "react";
import type { FieldProblem } from "@/lib/platform/errors";
import type { ActionError, ActionResult } from "./action-result";
import { Button, type ButtonProps } from "./button";
import { classes } from "./classes";
import { confirmationOf } from "./confirmation";
import { CloseDialogContext } from "./dialog";
import { type FormValues, readFormValues } from "./form-values";
import { Notice } from "./notice";
import { toast } from "./toast";
import { useUnsavedInput } from "./unsaved-input";
import { useFormEdits } from "./use-form-edits";
import { useHydrated } from "./use-hydrated";

const FormContext = createContext<{ pending: boolean; problems?: FieldProblem[] }>({ pending: false });

const UNREACHABLE: ActionError = { code: "unavailable", message: "The server could not be reached. Try again." };

export interface FormProps<T> {
  action(values: FormValues): Promise<ActionResult<T>>;
  /**
   * Shows the outcome in its own way. Without it, success is confirmed and closes the dialog that the form is in, if
   * any. The page's data is reloaded either way.
   */
  onSuccess?(data: T): void;
  /** Without it, the confirmation is made from the submit button's label. */
  successMessage?: string;
  /** Closing or leaving does not ask first. For a form that keeps its own draft, or only signs somebody in. */
  mayBeLeft?: boolean;
  /** Where a field is not named as the action's input is: the field's name, by the input's. */
  fieldNames?: Record<string, string>;
  className?: string;
  children: ReactNode;
}

interface Outcome {
  problems?: FieldProblem[];
  /** A refusal that no field shows. */
  refusal?: string;
  confirmation?: string;
}

function belongsTo(name: string, field: string): boolean {
  const base = name.replace(/\[\]$/, "");
  return field === base || field.startsWith(`${base}.`);
}

/** Moves the focus to the first field at fault, and unfolds it if need be. */
function pointOut(form: HTMLFormElement, error: ActionError, fieldNames: Record<string, string>): Outcome {
  const problems = error.details?.map(({ field, message }) => ({ field: fieldNames[field] ?? field, message }));
  const culprit = [...form.querySelectorAll<HTMLInputElement>("[data-field]")].find(({ name }) =>
    problems?.some(({ field }) => belongsTo(name, field)),
  );
  culprit?.closest("details")?.toggleAttribute("open", true);
  culprit?.focus();
  return { problems, refusal: culprit ? undefined : error.message };
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** Sends its fields to an action as one object, and shows each refusal beside the field that caused it. */
export function PlainForm<T>({
  action,
  onSuccess,
  onSudoRequired,
  successMessage,
  mayBeLeft,
  fieldNames = {},
  className,
  children,
}: FormProps<T> & { onSudoRequired?(form: HTMLFormElement): void }): ReactNode {
  const router = useRouter();
  const closeDialog = use(CloseDialogContext);
  const [pending, startTransition] = useTransition();
  const [outcome, setOutcome] = useState<Outcome>({});
  const edits = useFormEdits();
  // An action that is under way may itself lead to another page.
  useUnsavedInput(() => !mayBeLeft && !pending && edits.isEdited());

  function succeed(data: T, buttonLabel: string): void {
    const closesDialog = closeDialog && !onSuccess;
    const needsToast = closesDialog || (!onSuccess && !successMessage);
    edits.noteSaved();
    setOutcome({ confirmation: needsToast ? undefined : successMessage });
    if (needsToast) toast(successMessage ?? confirmationOf(buttonLabel));
    (onSuccess ?? closeDialog)?.(data);
    router.refresh();
  }

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    // A form in a dialog would otherwise also submit the form that the dialog was opened from.
    event.stopPropagation();
    const form = event.currentTarget;
    const buttonLabel = form.querySelector("[type=submit]")?.textContent ?? "";
    setOutcome(({ problems }) => ({ problems }));
    startTransition(async () => {
      const result = await action(readFormValues(form)).catch((error): ActionResult<T> => {
        unstable_rethrow(error);
        return { error: UNREACHABLE };
      });
      if (result.error?.code === "sudo_required" && onSudoRequired) onSudoRequired(form);
      else if (result.error) setOutcome(pointOut(form, result.error, fieldNames));
      else succeed(result.data, buttonLabel);
    });
  }

  /** What was said of the old value is not true of the new one. */
  function noteChange({ name }: HTMLInputElement): void {
    edits.noteInput();
    const problems = outcome.problems?.filter(({ field }) => !belongsTo(name, field));
    setOutcome({ problems, refusal: outcome.refusal });
  }

  return (
    <FormContext value={{ pending, problems: outcome.problems }}>
      <form
        ref={edits.ref}
        method="post"
        onSubmit={submit}
        onChange={({ target }) => noteChange(target as EventTarget as HTMLInputElement)}
        className={classes("grid gap-4", className)}
      >
        {outcome.refusal && (
          <Notice ref={bringIntoView} tone="danger">
            {outcome.refusal}
          </Notice>
        )}
        {children}
        {outcome.confirmation && (
          <Notice ref={bringIntoView} tone="positive">
            {outcome.confirmation}
          </Notice>
        )}
      </form>
    </FormContext>
  );
}

export function useFieldError(name: string): string | undefined {
  return use(FormContext).problems?.find(({ field }) => belongsTo(name, field))?.message;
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
