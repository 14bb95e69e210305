"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import { classes } from "./classes";
import { INPUT_CLASSES } from "./input-classes";
import { useFieldError } from "./plain-form";

interface FieldProps {
  name: string;
  label: string;
  hint?: ReactNode;
  optional?: boolean;
}

function Field({
  name,
  label,
  hint,
  optional,
  control,
}: FieldProps & { control(attributes: object): ReactNode }): ReactNode {
  const id = useId();
  const error = useFieldError(name);
  const note = error ?? hint;
  return (
    <div className="grid min-w-0 content-start gap-1.5">
      <div className="flex items-baseline justify-between gap-2">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-muted text-xs">Optional</span>}
      </div>
      {control({
        id,
        name,
        required: !optional,
        "data-field": true,
        "data-optional": optional || undefined,
        "aria-invalid": error ? true : undefined,
        "aria-describedby": note ? `${id}-note` : undefined,
      })}
      {note && (
        <p
          id={`${id}-note`}
          role={error ? "alert" : undefined}
          className={classes("text-[13px]", error ? "text-danger" : "text-muted")}
        >
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({
  name,
  label,
  hint,
  optional,
  className,
  ...input
}: FieldProps & ComponentProps<"input">): ReactNode {
  const control = (attributes: object): ReactNode => (
    <input {...attributes} {...input} className={classes(INPUT_CLASSES, className)} />
  );
  return <Field {...{ name, label, hint, optional, control }} />;
}

export function TextAreaField({
  name,
  label,
  hint,
  optional,
  className,
  ...area
}: FieldProps & ComponentProps<"textarea">): ReactNode {
  const control = (attributes: object): ReactNode => (
    <textarea rows={3} {...attributes} {...area} className={classes(INPUT_CLASSES, "h-auto py-2", className)} />
  );
  return <Field {...{ name, label, hint, optional, control }} />;
}

export function SelectField({
  name,
  label,
  hint,
  optional,
  className,
  ...select
}: FieldProps & ComponentProps<"select">): ReactNode {
  const control = (attributes: object): ReactNode => (
    <select {...attributes} {...select} className={classes(INPUT_CLASSES, "px-2", className)} />
  );
  return <Field {...{ name, label, hint, optional, control }} />;
}

export function CheckboxField({
  label,
  hint,
  ...input
}: Omit<FieldProps, "optional"> & ComponentProps<"input">): ReactNode {
  const error = useFieldError(input.name);
  // The boxes of a list share a name, and its error is about none of them alone.
  const standsAlone = !input.name.endsWith("[]");
  return (
    <label className="flex items-start gap-2.5">
      <input
        type="checkbox"
        data-field={standsAlone || undefined}
        aria-invalid={(standsAlone && Boolean(error)) || undefined}
        {...input}
        className="mt-0.5 size-4 shrink-0 accent-accent-solid"
      />
      <span className="min-w-0">
        <span className="font-medium">{label}</span>
        {hint && <span className="block text-[13px] text-muted">{hint}</span>}
        {standsAlone && <FieldError>{error}</FieldError>}
      </span>
    </label>
  );
}

/** For a control that is not one of these fields. It needs a `name` and `data-field`, so that the form finds it. */
export function FieldError({ children }: { children?: string }): ReactNode {
  if (!children) return null;
  return (
    <span role="alert" className="mt-1 block text-[13px] text-danger">
      {children}
    </span>
  );
}
