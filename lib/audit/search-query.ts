import { Prisma } from "@/lib/platform/prisma/client";
import { titleOfAction } from "./action-titles";
import type { AuditFilters } from "./audit-filters";

// The terms that these queries name are made by the function audit_terms, in the migration audit_search.

/** What the stream holds, by which words become actions and people. */
export interface Vocabulary {
  actions: string[];
  people: { id: string; name: string }[];
  /** The searchable text of some entries from all over the span that is searched. */
  samples: string[];
  /** The domain of the site that `involving` names, if it names one. */
  domain?: string;
}

/** `terms` narrows the entries down through the index, and `check` decides about each that is left. */
interface Condition {
  terms: string;
  check?: Prisma.Sql;
}

const GRAM = 3;
const MOST_GRAMS = 8;

/** Stands at the start of each term, until the name of the block that is being searched is put in its place. */
export const BLOCK_MARK = "\n";

function term(text: string): string {
  return `'${BLOCK_MARK}${text.replace(/['\\]/g, "\\$&")}'`;
}

function anyOf(kind: string, values: string[]): string[] {
  return values.map((value) => term(`${kind}:${[...value].slice(0, kind === "target" ? 200 : 300).join("")}`));
}

/** A choice among nothing becomes a term that no entry has. */
function either(...choices: string[]): string {
  return choices.length > 0 ? `(${choices.join(" | ")})` : term("nothing:");
}

/**
 * A trigram that most entries have costs much to look up and rules few of them out, so the rare ones stand for the text.
 * Leaving some out loses no entry: it only leaves more for the check.
 */
function trigramsOf(text: string, samples: string[]): string {
  const characters = [...text];
  const grams = characters.slice(GRAM - 1).map((_, start) => characters.slice(start, start + GRAM).join(""));
  const rarestFirst = [...new Set(grams)]
    .map((gram) => ({ gram, found: samples.filter((sample) => sample.includes(gram)).length }))
    .sort((a, b) => a.found - b.found);
  const rare = rarestFirst.filter(({ found }) => found <= samples.length / 2);
  const chosen = rare.length > 0 ? rare.slice(0, MOST_GRAMS) : rarestFirst.slice(0, 2);
  return `(${chosen.map(({ gram }) => term(gram)).join(" & ")})`;
}

/** A word too short for the index is looked for at the start of a word, and a single character as a whole word. */
function indexable(word: string): string {
  const { length } = [...word];
  if (length >= GRAM) return word;
  return length === 1 ? ` ${word} ` : ` ${word}`;
}

function matchingWord(word: string, { actions, people, samples }: Vocabulary): Condition {
  const text = indexable(word);
  const has = (words: string): boolean => ` ${words.toLowerCase()} `.includes(text);
  const titled = actions.filter((action) => has(titleOfAction(action)));
  const named = people.filter(({ name }) => has(name)).map(({ id }) => id);
  const ids = [word, ...named];
  return {
    terms: either(
      trigramsOf(text, samples),
      ...anyOf("action", titled),
      ...anyOf("actor", ids),
      ...anyOf("target", ids),
    ),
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
    hide_automatic && anyOf("actor_type", ["user", "api_key", "anonymous", "operator"]),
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
