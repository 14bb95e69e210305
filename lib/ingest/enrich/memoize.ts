import { LRUCache } from "lru-cache";

/** Remembers a pure function's latest answers. Keys come from visitors, so their total length is bounded too. */
export function memoize<Value extends object>(compute: (key: string) => Value): (key: string) => Value {
  const answers = new LRUCache<string, Value>({
    max: 50_000,
    maxSize: 4_000_000,
    sizeCalculation: (_, key) => key.length + 1,
  });
  return (key) => {
    const known = answers.get(key);
    if (known) return known;
    const answer = compute(key);
    answers.set(key, answer);
    return answer;
  };
}
