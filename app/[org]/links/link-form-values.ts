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

/** Takes an address as people type it. A host with a port is not taken for a scheme. */
export function completeUrl(typed: string): string {
  const text = typed.trim();
  if (/^[^\s/:@]+@[^\s/:@]+\.\w+$/.test(text)) return `mailto:${text}`;
  const startsWithHost = /^(\/\/)?(localhost|[^\s/:?#@.]+(\.[^\s/:?#@.]+)+)(:\d+)?([/?#]|$)/.test(text);
  return startsWithHost ? `https://${text.replace(/^\/\//, "")}` : text;
}

export function tagsIn(text: unknown): string[] {
  return linesOf(String(text ?? "").replaceAll(",", "\n"));
}
