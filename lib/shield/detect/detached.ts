import { storableText } from "@/lib/platform/text/user-text";

const MAX_REMEMBERED = 20_000;
const LONGEST_KEY = 1000;

/** A copy, because a slice of a string keeps the whole chunk that it was cut from alive. */
export function detached(text: string, maxLength: number): string {
  return Buffer.from(storableText(text.slice(0, maxLength))).toString();
}

/** Like `memoize`, for keys that are slices of a log. */
export function remembering<Value extends object | boolean | null>(
  compute: (key: string) => Value,
): (key: string) => Value {
  const answers = new Map<string, Value>();
  let last: { slice: string; answer: Value } | undefined;
  function lookUp(slice: string): Value {
    const known = answers.get(slice);
    if (known !== undefined) return known;
    if (slice.length > LONGEST_KEY) return compute(slice);
    if (answers.size >= MAX_REMEMBERED) answers.clear();
    const key = detached(slice, LONGEST_KEY);
    const answer = compute(key);
    answers.set(key, answer);
    return answer;
  }
  return (slice) => {
    // Neighbouring lines often share it, and comparing is quicker than hashing.
    if (last?.slice !== slice) last = { slice, answer: lookUp(slice) };
    return last.answer;
  };
}
