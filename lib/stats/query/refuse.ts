import { fieldError } from "@/lib/platform/errors";

export function refuse(field: string, message: string): never {
  throw fieldError("invalid", field, message);
}

/** A piece of the request, short enough to quote in a refusal. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? "nothing";
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}
