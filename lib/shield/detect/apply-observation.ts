import { addStrike, emptyRecord, judge, noteSuccess, type Strike, type SuspectRecord, type Verdict } from "./judge";
import type { Observation, Offence } from "./log-reader";
import type { Rule } from "./rules";

export interface Conviction extends Verdict {
  address: string;
  /** The request that tipped it. */
  offence: Offence;
}

interface Records {
  get(subscriber: string): SuspectRecord | undefined;
  set(subscriber: string, record: SuspectRecord): unknown;
}

/** Enters an observation in its sender's record. Returns the strike if it was new, and a conviction if it broke a rule. */
export function applyObservation(
  rules: Rule[],
  records: Records,
  { subscriber, time, folder, offence }: Observation,
): { strike?: Strike; conviction?: Conviction } {
  const record = records.get(subscriber) ?? emptyRecord();
  if (!offence) {
    noteSuccess(record, time, folder);
    return {};
  }
  const { strike } = offence;
  records.set(subscriber, record);
  if (!addStrike(record, strike)) return {};
  const verdict = judge(rules, record, strike);
  return { strike, conviction: verdict && { ...verdict, address: subscriber, offence } };
}
