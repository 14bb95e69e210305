/** A site's own format as its parts: text that every line has, and nginx's variables between. */
export interface FormatParts {
  /** One more than there are variables. */
  literals: string[];
  variables: string[];
}

const STRING = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/gs;
const NGINX_VARIABLE = /\$\{(\w+)\}|\$(\w+)/g;
const APACHE_DIRECTIVE = /%[<>]?(?:!?\d{3}(?:,\d{3})*)?(?:\{([^}]*)\})?[<>]?(\^t[io]|[a-zA-Z%])/g;

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: this is how nginx writes a variable.
const APACHE_LETTERS: Record<string, string> = {
  a: "${remote_addr}",
  h: "${remote_addr}",
  t: "[${time_local}]",
  r: "${request}",
  m: "${request_method}",
  U: "${uri}",
  q: "${query}",
  s: "${status}",
  u: "${remote_user}",
  v: "${server_name}",
  V: "${host}",
  "%": "%",
};

const APACHE_TIMES: Record<string, string> = {
  sec: "${msec}",
  msec: "${msec}",
  usec: "${msec}",
  "%d/%b/%Y:%T %z": "${time_local}",
  "%d/%b/%Y:%H:%M:%S %z": "${time_local}",
  "%Y-%m-%dT%H:%M:%S%z": "${time_iso8601}",
  "%Y-%m-%dT%T%z": "${time_iso8601}",
  "%FT%T%z": "${time_iso8601}",
};

function asNginxVariable(_: string, argument: string | undefined, letter: string): string {
  if (argument === undefined || letter === "a" || letter === "h") return APACHE_LETTERS[letter] ?? "${other}";
  if (letter === "i") return `\${http_${argument.toLowerCase().replace(/\W/g, "_")}}`;
  const time = letter === "t" && new Map(Object.entries(APACHE_TIMES)).get(argument.replace(/^(begin|end):/, ""));
  return time || "${other}";
}
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: see above.

/** The format itself, from a whole directive as it stands in a configuration file, or from its strings alone. */
function templateIn(pasted: string): string {
  const text = pasted.replace(/^\s*#.*$/gm, "").trim();
  const isDirective = /^(log_format|LogFormat)\s/i.test(text);
  const isOnlyStrings = /^'.*';?$/s.test(text) || /^"[^"]*\\".*"\s*\w*$/s.test(text);
  if (!isDirective && !isOnlyStrings) return text;
  const strings = [...text.replace(/\\\r?\n/g, "").matchAll(STRING)].map(([, single, double]) => single ?? double);
  return strings.join("").replace(/\\(["'\\t])/g, (_, escaped) => (escaped === "t" ? "\t" : escaped));
}

/** Reads an nginx `log_format` or an Apache `LogFormat`. */
export function partsOf(pasted: string): FormatParts {
  const written = templateIn(pasted).trim();
  const template = /\$\{?\w/.test(written) ? written : written.replace(APACHE_DIRECTIVE, asNginxVariable);
  const parts: FormatParts = { literals: [], variables: [] };
  let position = 0;
  for (const { 0: whole, 1: braced, 2: bare = "", index } of template.matchAll(NGINX_VARIABLE)) {
    parts.literals.push(template.slice(position, index));
    parts.variables.push((braced ?? bare).toLowerCase());
    position = index + whole.length;
  }
  parts.literals.push(template.slice(position));
  return parts;
}
