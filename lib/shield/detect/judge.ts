import { z } from "zod";
import { FAMILY_LABELS, type Family } from "./families";
import { isFailure } from "./probes";
import { LONGEST_WINDOW_SECONDS, MOST_REQUESTS, type Rule } from "./rules";

/** A request that counts against its sender. */
export interface Strike {
  /** The same whenever the same line is sent. */
  id: string;
  time: number;
  /** An offence, or for Gatehouse's own guard, a kind of abuse. */
  kind: string;
  path: string;
  status: number;
  request: string;
  userAgent?: string;
}

/** What is remembered of one address. */
export interface SuspectRecord {
  /** In order of time. */
  strikes: Strike[];
  successTimes: number[];
  /** The latest successes inside a folder, other than for scripts, styles and images. */
  folderSuccesses?: { time: number; folder: string }[];
  /** Lines up to this time have been dealt with: banned for, forgiven, or pushed out by newer ones. */
  settledUntil: number;
}

export const evidenceSchema = z.object({
  time: z.iso.datetime(),
  request: z.string(),
  status: z.number(),
  user_agent: z.string().optional(),
});

export interface Verdict {
  reason: string;
  evidence: z.output<typeof evidenceSchema>[];
}

/** A rule of a site, or of the guard, which counts its own kinds of strike. */
export type JudgedRule = Omit<Rule, "counts"> & { counts: Rule["counts"] | { kind: string; noun: string } };

const KEPT_EVIDENCE = 20;
/** A client that gets things from a folder knows its way there, so each success excuses this many errors in it. */
const EXCUSED_IN_FOLDER = 10;
const KEPT_FOLDER_SUCCESSES = 50;
const MEMORY_MS = 2 * LONGEST_WINDOW_SECONDS * 1000;

function isProbe({ kind }: Strike): boolean {
  return kind in FAMILY_LABELS;
}

const COUNTERS: Record<Rule["counts"], { noun: string; takes(strike: Strike): boolean }> = {
  probes: { noun: "probe", takes: isProbe },
  core_probes: { noun: "probe", takes: ({ kind }) => kind === "wordpress" || kind === "secrets" },
  errors: {
    noun: "error",
    takes: (strike) => (strike.kind === "error" || isProbe(strike)) && isFailure(strike.status),
  },
  not_found: { noun: "404", takes: ({ status }) => status === 404 },
  failures: { noun: "error", takes: ({ status }) => isFailure(status) },
  sign_ins: { noun: "sign-in attempt", takes: ({ kind }) => kind === "sign_in" },
  rate_limited: { noun: "rate-limited request", takes: ({ status }) => status === 429 },
};

export function emptyRecord(settledUntil: number = 0): SuspectRecord {
  return { strikes: [], successTimes: [], settledUntil };
}

/** The first segment of a path that has more than one. */
export function folderOf(path: string): string | undefined {
  return /^\/[^/]+\/(?=.)/.exec(path)?.[0];
}

export function noteSuccess(record: SuspectRecord, time: number, folder?: string): void {
  if (record.successTimes.push(time) > MOST_REQUESTS) record.successTimes.shift();
  if (folder)
    record.folderSuccesses = [...(record.folderSuccesses ?? []).slice(1 - KEPT_FOLDER_SUCCESSES), { time, folder }];
}

function outnumbersSuccesses(run: Strike[], record: SuspectRecord, from: number, to: number): boolean {
  const isWithin = (time: number): boolean => time >= from && time <= to;
  if (run.length <= record.successTimes.filter(isWithin).length) return false;
  const allowances = new Map<string | undefined, number>();
  for (const { time, folder } of record.folderSuccesses ?? []) {
    if (isWithin(time)) allowances.set(folder, (allowances.get(folder) ?? 0) + EXCUSED_IN_FOLDER);
  }
  let excused = 0;
  for (const [folder, allowance] of allowances) {
    const errors = run.filter(({ kind, path }) => kind === "error" && folderOf(path) === folder);
    excused += Math.min(errors.length, allowance);
  }
  return run.length > 2 * excused;
}

/** Adds a strike in its place in time. False if it is known already, or settled. */
export function addStrike(record: SuspectRecord, strike: Strike): boolean {
  const { strikes } = record;
  if (strike.time <= record.settledUntil || strikes.some(({ id }) => id === strike.id)) return false;
  strikes.splice(strikes.findLastIndex(({ time }) => time <= strike.time) + 1, 0, strike);
  while (strikes.length > MOST_REQUESTS || (strikes[0]?.time ?? strike.time) < strike.time - MEMORY_MS) {
    record.settledUntil = (strikes.shift()?.time ?? 0) - 1;
  }
  return true;
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function verdictOf(noun: string, run: Strike[], paths: number, seconds: number): Verdict {
  const families = new Set(run.filter(isProbe).map(({ kind }) => FAMILY_LABELS[kind as Family]));
  const what = `${plural(run.length, noun)} on ${plural(paths, "path")}${run.length > 1 ? ` within ${seconds} s` : ""}`;
  return {
    reason: families.size > 0 ? `${what} (${[...families].join("; ")})` : what,
    evidence: run.slice(-KEPT_EVIDENCE).map(({ time, request, status, userAgent }) => ({
      time: new Date(time).toISOString(),
      request,
      status,
      user_agent: userAgent,
    })),
  };
}

/** Slides the rule's window over the strikes near the new one. Lines come out of order, so it may be anywhere in a window. */
function breachOf(rule: JudgedRule, record: SuspectRecord, latest: Strike): Verdict | undefined {
  const { strikes } = record;
  const { counts } = rule;
  const { noun, takes } =
    typeof counts === "string"
      ? COUNTERS[counts]
      : { noun: counts.noun, takes: ({ kind }: Strike) => kind === counts.kind };
  if (strikes.length < rule.requests || !takes(latest)) return;
  const span = rule.seconds * 1000;
  const near = strikes.filter((strike) => Math.abs(strike.time - latest.time) <= span && takes(strike));

  for (const [index, { time: end }] of near.entries()) {
    if (index + 1 < rule.requests || end < latest.time) continue;
    const run = near.slice(0, index + 1).filter(({ time }) => time >= end - span);
    const paths = new Set(run.map(({ path }) => path)).size;
    if (run.length < rule.requests || paths < rule.paths) continue;
    if (counts === "errors" && !outnumbersSuccesses(run, record, end - span, end)) continue;
    return verdictOf(noun, run, paths, Math.ceil((end - (run[0]?.time ?? end)) / 1000) || 1);
  }
}

/** Whether the strike just added breaks a rule. Only the lines' own times matter, never the clock. */
export function judge(rules: readonly JudgedRule[], record: SuspectRecord, latest: Strike): Verdict | undefined {
  for (const rule of rules) {
    const verdict = breachOf(rule, record, latest);
    if (verdict) return verdict;
  }
}
