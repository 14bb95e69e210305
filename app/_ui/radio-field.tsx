"use client";

import type { ReactNode } from "react";
import { FieldError } from "./fields";
import { useFieldError } from "./plain-form";

interface RadioFieldProps {
  name: string;
  label: string;
  initial: string;
  options: { value: string; label: string; hint: string }[];
}

/** A choice whose options are all shown with what they mean, so that they can be compared. */
export function RadioField({ name, label, initial, options }: RadioFieldProps): ReactNode {
  return (
    <fieldset>
      <legend className="mb-1.5 font-medium">{label}</legend>
      <div className="divide-y rounded-lg border">
        {options.map((option) => (
          <label key={option.value} className="flex items-start gap-2.5 px-3 py-2">
            <input
              type="radio"
              name={name}
              data-field
              value={option.value}
              defaultChecked={option.value === initial}
              className="mt-0.5 size-4 shrink-0 accent-accent-solid"
            />
            <span className="min-w-0">
              <span className="font-medium">{option.label}</span>
              <span className="block text-[13px] text-muted">{option.hint}</span>
            </span>
          </label>
        ))}
      </div>
      <FieldError>{useFieldError(name)}</FieldError>
    </fieldset>
  );
}
