import type { Page, ScriptTag } from "./read-page";

const HOST_SOURCE = /^(?:([a-z]+):\/\/)?([^/:]+)(?::(\d+|\*))?(\/.*)?$/i;

/** The sources of the first of these directives that the policy has. Undefined means that it allows everything. */
function sourcesOf(policy: string, names: string[]): string[] | undefined {
  const directives = policy.split(";").map((directive) => directive.trim().split(/\s+/));
  return names.flatMap((name) => directives.filter(([given]) => given?.toLowerCase() === name))[0]?.slice(1);
}

function allowsUrl(source: string, url: URL, page: URL): boolean {
  const allowsScheme = (scheme: string): boolean =>
    url.protocol === scheme || (scheme === "http:" && url.protocol === "https:");
  if (source === "*") return true;
  if (source.toLowerCase() === "'self'") return url.host === page.host;
  if (/^[a-z]+:$/i.test(source)) return allowsScheme(source.toLowerCase());
  const [, scheme, written = "", port = "", path = "/"] = HOST_SOURCE.exec(source) ?? [];
  const host = written.toLowerCase();
  return (
    allowsScheme(scheme ? `${scheme.toLowerCase()}:` : page.protocol) &&
    (host.startsWith("*") ? url.hostname.endsWith(host.slice(1)) : url.hostname === host) &&
    (port === "*" || url.port === port.replace(/^(80|443)$/, "")) &&
    (path.endsWith("/") ? url.pathname.startsWith(path) : url.pathname === path)
  );
}

export function mayLoad(page: Page, { url, attributes: { nonce, integrity } }: ScriptTag): boolean {
  return page.policies.every((policy) => {
    const sources = sourcesOf(policy, ["script-src-elem", "script-src", "default-src"]);
    if (!sources || sources.includes(`'nonce-${nonce}'`) || sources.includes(`'${integrity}'`)) return true;
    return !sources.includes("'strict-dynamic'") && sources.some((source) => allowsUrl(source, url, page.url));
  });
}

export function mayConnect(page: Page, url: URL): boolean {
  return page.policies.every(
    (policy) =>
      sourcesOf(policy, ["connect-src", "default-src"])?.some((source) => allowsUrl(source, url, page.url)) ?? true,
  );
}
