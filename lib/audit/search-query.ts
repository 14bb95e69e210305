import { Prisma } from "@/lib/platform/prisma/client";
import { titleOfAction } from "./action-titles";
import type { AuditFilters } from "./audit-filters";

// The terms that these queries name are made by the function audit_terms, in the migration audit_search.

/** What the stream holds, by which words become actions and people. */
export interface Vocabulary {
  actions: string[];
  people: { id: string; name: string }[];
  /** The domain of the site that `involving` names, if it names one. */
  domain?: string;
}

/** `terms` narrows the entries down through the index, and `check` decides about each that is left. */
interface Condition {
  terms: string;
  check?: Prisma.Sql;
}

const GRAM = 3;

function term(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function anyOf(kind: string, values: string[]): string[] {
  return values.map((value) => term(`${kind}:${[...value].slice(0, kind === "target" ? 200 : 300).join("")}`));
}

/** A choice among nothing becomes a term that no entry has. */
function either(...choices: string[]): string {
  return choices.length > 0 ? `(${choices.join(" | ")})` : term("nothing:");
}

function trigramsOf(text: string): string {
  const characters = [...text];
  const grams = characters.slice(GRAM - 1).map((_, start) => characters.slice(start, start + GRAM).join(""));
  return `(${[...new Set(grams)].map(term).join(" & ")})`;
}

/** A word too short for the index is looked for at the start of a word, and a single character as a whole word. */
function indexable(word: string): string {
  const { length } = [...word];
  if (length >= GRAM) return word;
  return length === 1 ? ` ${word} ` : ` ${word}`;
}

function matchingWord(word: string, { actions, people }: Vocabulary): Condition {
  const text = indexable(word);
  const has = (words: string): boolean => ` ${words.toLowerCase()} `.includes(text);
  const titled = actions.filter((action) => has(titleOfAction(action)));
  const named = people.filter(({ name }) => has(name)).map(({ id }) => id);
  const ids = [word, ...named];
  return {
    terms: either(trigramsOf(text), ...anyOf("action", titled), ...anyOf("actor", ids), ...anyOf("target", ids)),
    // A name finds only the entries that still carry the person's label, which erasure removes.
    check: Prisma.sql`(strpos(audit_text(entry), ${text}) > 0 OR action = ANY (${titled}::text[])
      OR ${word} IN ("actorId", "targetId")
      OR ("actorId" = ANY (${named}::text[]) AND "actorLabel" IS NOT NULL)
      OR ("targetId" = ANY (${named}::text[]) AND "targetLabel" IS NOT NULL))`,
  };
}

function filterTerms(filters: AuditFilters, { actions, domain }: Vocabulary): string[] {
  const { action, action_prefix, actor_id, target_id, involving, address, outcome, hide_automatic } = filters;
  const choices = [
    action && anyOf("action", [action]),
    action_prefix &&
      anyOf(
        "action",
        actions.filter((name) => name.startsWith(action_prefix)),
      ),
    actor_id && anyOf("actor", [actor_id]),
    target_id && anyOf("target", [target_id]),
    involving && [
      ...anyOf("actor", [involving]),
      ...anyOf("target", [involving]),
      ...anyOf("domain", domain ? [domain] : []),
    ],
    address && anyOf("address", [address]),
    outcome && anyOf("outcome", [outcome]),
    hide_automatic && anyOf("actor_type", ["user", "api_key", "anonymous"]),
  ];
  return choices.filter((terms) => Array.isArray(terms)).map((terms) => either(...terms));
}

/** `words` are the search's, in lower case. */
export function searchQuery(words: string[], filters: AuditFilters, vocabulary: Vocabulary): Required<Condition> {
  const matching = words.map((word) => matchingWord(word, vocabulary));
  return {
    terms: [...matching.map(({ terms }) => terms), ...filterTerms(filters, vocabulary)].join(" & "),
    check: Prisma.join([Prisma.sql`true`, ...matching.map(({ check }) => check)], " AND "),
  };
}
