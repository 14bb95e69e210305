import type { FormValues } from "@/app/_ui/form-values";

function linesOf(text: unknown): string[] {
  return String(text ?? "")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** Lines of a first word and the rest, as pairs. */
export function pairsOf(text: unknown): [string, string | undefined][] {
  return linesOf(text).map((line) => {
    const [, first = "", rest] = /^(\S+)\s*(.+)?$/.exec(line) ?? [];
    return [first, rest];
  });
}

/** An instant as a `datetime-local` field shows it. */
export function toLocalInput(instant: string): string {
  const date = new Date(instant);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** Turns the form's plain fields into what the operation takes. */
export function toLinkInput({
  tags,
  geo_targeting,
  expires_at,
  password,
  remove_password,
  ...rest
}: FormValues): FormValues {
  return {
    ...rest,
    tags: linesOf(String(tags ?? "").replaceAll(",", "\n")),
    geo_targeting: Object.fromEntries(pairsOf(geo_targeting).map(([country, url]) => [country, url ?? ""])),
    expires_at: expires_at ? new Date(String(expires_at)).toISOString() : null,
    password: remove_password ? null : (password ?? undefined),
  };
}
