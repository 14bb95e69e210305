import { fieldError } from "@/lib/platform/errors";
import { given, ISO_TIME, LOCAL_TIME, unescaped } from "./fields";
import { type FormatParts, partsOf } from "./format-variables";
import type { LoggedRequest } from "./logged-request";
import { fieldsBy, type Layout, layoutOf, type Meaning, requestFrom } from "./named-fields";

// A line is read from left to right, one field at a time and without ever going back, so no format can make it slow.

/** Where the field that starts here ends, or -1. */
type FieldEnd = (line: string, start: number) => number;

const MAX_VARIABLES = 100;

const NEEDED: [meanings: Meaning[], what: string][] = [
  [["peer"], "the client's address: $remote_addr, or %h"],
  [["time"], "a time with its zone: $time_local, $time_iso8601, $msec, or %t"],
  [["request", "target", "path"], "the request: $request, $request_uri, or %r"],
  [["status"], "the status: $status, or %>s"],
];

/** Variables whose end shows in their own shape, although they may hold a separator or have none after them. */
const SHAPES: [variable: RegExp, shape: string][] = [
  [/^time_local$/, LOCAL_TIME],
  [/^time_iso8601$/, ISO_TIME],
  [/^status$/, String.raw`\d{1,3}|-`],
  [/^is_args$/, String.raw`\??`],
];
const SHAPES_BEFORE_A_SPACE: typeof SHAPES = [
  [/^request$/, String.raw`\S+ \S+ HTTP/[\d.]+|\S+`],
  [/forwarded_for$|^upstream_/, String.raw`[^\s,]*(?:(?:, ?| : )[^\s,]+)*`],
];
const SHAPES_BEFORE_A_VARIABLE: typeof SHAPES = [
  [/^(host|http_host|server_name)$/, String.raw`[^\s/"]*`],
  [/^(uri|document_uri)$/, String.raw`[^\s?"]*`],
];
const INSIDE_QUOTES = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;

/** What a client can fill with any text, separators included. */
const WRITTEN_BY_CLIENT = /^(http_|cookie_|arg_|remote_user$|request$|request_uri$|request_body$|uri$|args$|host$)/;

function byShape(shape: string): FieldEnd {
  const pattern = new RegExp(shape, "y");
  return (line, start) => {
    pattern.lastIndex = start;
    return pattern.test(line) ? pattern.lastIndex : -1;
  };
}

function isQuoted({ literals }: FormatParts, index: number): boolean {
  return (
    literals
      .slice(0, index + 1)
      .join("")
      .split('"').length %
      2 ===
    0
  );
}

/**
 * A client that writes an unquoted field can put separators in it, and so move text of its own into the places after it.
 * The fields that it pushes along end up in the last one. That one may therefore hold no separator, if an address is at risk.
 */
function endOfLast(parts: FormatParts, layout: Layout): FieldEnd {
  const { variables, literals } = parts;
  const addresses = layout.filter(([meaning]) => /^(peer|forwarded|connectingIp|realIp)/.test(meaning));
  const lastAddress = Math.max(...addresses.map(([, position]) => position));
  const isAtRisk = variables
    .slice(0, lastAddress)
    .some((name, at) => WRITTEN_BY_CLIENT.test(name) && !isQuoted(parts, at));
  const separator = literals.at(-2) ?? "";
  return (line, start) => (isAtRisk && separator && line.includes(separator, start) ? -1 : line.length);
}

function endOf(parts: FormatParts, index: number, layout: Layout): FieldEnd {
  const name = parts.variables[index] ?? "";
  const next = parts.literals[index + 1] ?? "";
  const isLast = index === parts.variables.length - 1;
  if (next.startsWith('"') && isQuoted(parts, index)) return byShape(INSIDE_QUOTES);
  const shapes = [
    ...SHAPES,
    ...(next.startsWith(" ") || (isLast && !next) ? SHAPES_BEFORE_A_SPACE : []),
    ...(!next && !isLast ? SHAPES_BEFORE_A_VARIABLE : []),
  ];
  const shape = shapes.find(([variable]) => variable.test(name))?.[1];
  if (shape) return byShape(shape);
  if (next) return (line, start) => line.indexOf(next, start);
  if (isLast) return endOfLast(parts, layout);
  throw fieldError("invalid", "log_format", `Nothing shows where field ${index + 1} ends. Put a separator after it.`);
}

/** A parser for a site's own nginx `log_format` or Apache `LogFormat`. Throws, saying why, if it cannot be used. */
export function ownFormatParser(pasted: string): (line: string) => LoggedRequest | null {
  const parts = partsOf(pasted);
  const { literals, variables } = parts;
  if (variables.length > MAX_VARIABLES) {
    throw fieldError("invalid", "log_format", `A format has at most ${MAX_VARIABLES} fields.`);
  }
  const layout = layoutOf(variables);
  const lacking = NEEDED.find(([meanings]) => !layout.some(([meaning]) => meanings.includes(meaning)));
  if (lacking) throw fieldError("invalid", "log_format", `The format lacks ${lacking[1]}.`);
  const ends = variables.map((_, index) => endOf(parts, index, layout));
  const [opening = "", ...separators] = literals;

  return (line) => {
    if (!line.startsWith(opening)) return null;
    const values: string[] = [];
    let position = opening.length;
    for (const [index, separator] of separators.entries()) {
      const end = ends[index]?.(line, position) ?? -1;
      if (end < 0 || !line.startsWith(separator, end)) return null;
      values.push(line.slice(position, end));
      position = end + separator.length;
    }
    if (position < line.length) return null;
    const fields = fieldsBy(layout, (at) => given(values[at]));
    for (const name of ["target", "path", "query", "userAgent"] as const) {
      const value = fields[name];
      if (value) fields[name] = unescaped(value);
    }
    return requestFrom("custom", fields);
  };
}
