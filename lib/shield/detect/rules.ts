import { z } from "zod";

export const COUNTED = {
  probes: "Suspicious requests",
  core_probes: "Searches for WordPress or password files",
  errors: "Errors that outnumber successes",
  not_found: "Requests for missing pages (404)",
  failures: "Any failed requests",
  sign_ins: "Sign-in attempts",
  rate_limited: "Requests refused as too many (429)",
} as const;

export const LONGEST_WINDOW_SECONDS = 3600;
export const MOST_REQUESTS = 300;

export const ruleSchema = z.object({
  counts: z.enum(Object.keys(COUNTED) as (keyof typeof COUNTED)[]),
  requests: z.int().min(1).max(MOST_REQUESTS).describe("At least this many"),
  paths: z.int().min(1).max(MOST_REQUESTS).describe("on at least this many different paths"),
  seconds: z.int().min(1).max(LONGEST_WINDOW_SECONDS).describe("within this time."),
});

export type Rule = z.output<typeof ruleSchema>;

export const customRulesSchema = z
  .array(
    ruleSchema.refine(({ requests }) => requests > 1, {
      path: ["requests"],
      error: "Only the strict preset bans on a single request",
    }),
  )
  .max(20);

const BALANCED: Rule[] = [
  { counts: "probes", requests: 3, paths: 3, seconds: 600 },
  { counts: "probes", requests: 20, paths: 1, seconds: 600 },
  { counts: "errors", requests: 15, paths: 3, seconds: 120 },
  { counts: "sign_ins", requests: 20, paths: 1, seconds: 600 },
  { counts: "rate_limited", requests: 50, paths: 1, seconds: 600 },
];

export const PRESETS = {
  balanced: BALANCED,
  strict: [
    { counts: "core_probes", requests: 1, paths: 1, seconds: 1 },
    { counts: "not_found", requests: 5, paths: 1, seconds: 120 },
    ...BALANCED,
  ],
  fuzzing: [{ counts: "failures", requests: 101, paths: 51, seconds: 600 }],
} satisfies Record<string, Rule[]>;

export const presetSchema = z.enum(["balanced", "strict", "fuzzing", "custom"]);

export function rulesOf({ preset, rules }: { preset: string; rules: unknown }): Rule[] {
  return preset === "custom" ? (rules as Rule[]) : PRESETS[preset as keyof typeof PRESETS];
}
