/** The API takes 4,096 characters, but the dashboard's editor, where an owner may want to look, stops at 4,000. */
export const MAX_EXPRESSION_LENGTH = 4000;

/** Stands in for an empty set, so that a rule keeps the place that its owner gave it. Nobody has this address. */
const NOBODY = "192.0.2.0";

export function quoted(text: string): string {
  return `"${text.replace(/[\\"]/g, "\\$&")}"`;
}

export function onHosts(hosts: string[], condition: string): string {
  return `(http.host in {${hosts.toSorted().map(quoted).join(" ")}} and ${condition})`;
}

/** One site's part of a ban rule. */
export interface BannedSet {
  hosts: string[];
  addresses: string[];
  /** The account list that holds the addresses instead. */
  listName?: string;
}

export function banExpression(sets: BannedSet[]): string {
  const clauses = sets
    .filter(({ addresses, listName }) => listName || addresses.length > 0)
    .map(({ hosts, addresses, listName }) =>
      onHosts(hosts, `ip.src in ${listName ? `$${listName}` : `{${addresses.toSorted().join(" ")}}`}`),
    );
  return clauses.length > 0 ? `(${clauses.join(" or ")}) and not cf.client.bot` : `ip.src in {${NOBODY}}`;
}
