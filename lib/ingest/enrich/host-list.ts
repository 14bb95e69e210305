import { getPublicSuffix } from "tldts";

/** The host itself, then each domain above it. */
export function domainsOf(host: string): string[] {
  const labels = host.split(".").slice(-8);
  return labels.map((_, index) => labels.slice(index).join("."));
}

/**
 * The entries of a list of hosts that would cover this one, the most specific first. An entry covers its subdomains
 * unless it starts with `=`, and `name.*` covers every country's ending.
 */
export function entriesCovering(host: string): string[] {
  const ending = `.${getPublicSuffix(host)}`;
  const spellings = (domain: string): string[] =>
    domain.endsWith(ending) ? [domain, `${domain.slice(0, -ending.length)}.*`] : [domain];
  const exact = spellings(host.replace(/^(m|www\d)\./, "")).map((entry) => `=${entry}`);
  return [...exact, ...domainsOf(host).flatMap(spellings)];
}
