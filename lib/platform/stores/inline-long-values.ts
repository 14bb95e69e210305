/** A ClickHouse server takes a bound value of up to 128 KiB, counted URL-encoded, which can be nine bytes a character. */
const LONGEST_BOUND_LITERAL = 14_000;

function literalOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literalOf)}]`;
  if (value === null || typeof value === "number" || typeof value === "bigint") return String(value);
  return `'${String(value).replace(/[\\']/g, "\\$&").replaceAll("\0", "\\0")}'`;
}

/** Moves the values that may be too long to bind into the statement's text, where there is room for megabytes. */
export function inlineLongValues(
  statement: string,
  parameters: Record<string, unknown>,
): { query: string; query_params: Record<string, unknown> } {
  const literals = Object.entries(parameters).map(([name, value]) => [name, literalOf(value)] as const);
  const long = new Map(literals.filter(([, literal]) => literal.length > LONGEST_BOUND_LITERAL));
  if (long.size === 0) return { query: statement, query_params: parameters };
  return {
    query: statement.replace(/\{(\w+):([\w(), ]+)\}/g, (placeholder, name, type) =>
      long.has(name) ? `CAST(${long.get(name)} AS ${type})` : placeholder,
    ),
    query_params: Object.fromEntries(Object.entries(parameters).filter(([name]) => !long.has(name))),
  };
}
