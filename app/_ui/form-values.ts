export type FormValues = Record<string, unknown>;

/**
 * A checkbox gives a boolean, a number field a number, and fields named `tags[]` a list under `tags`.
 * A field marked optional gives null when it is left empty.
 */
export function readFormValues(form: HTMLFormElement): FormValues {
  const values: FormValues = {};
  const data = new FormData(form);
  for (const field of form.querySelectorAll<HTMLInputElement>("[name]:enabled")) {
    const { name, type, value } = field;
    if (name.endsWith("[]")) values[name.slice(0, -2)] = data.getAll(name);
    else if (type === "checkbox") values[name] = field.checked;
    else if (value === "" && field.dataset.optional) values[name] = null;
    else values[name] = type === "number" ? field.valueAsNumber : data.get(name);
  }
  return values;
}

/** A field that holds a list, separated by commas, spaces or lines. */
export function wordsOf(value: unknown): string[] {
  return String(value ?? "")
    .split(/[\s,]+/)
    .filter(Boolean);
}
