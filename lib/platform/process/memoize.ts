const MAX_KEYS = 50_000;
const MAX_KEY_CHARACTERS = 4_000_000;

/**
 * Remembers a pure function's answers, and forgets them all when full: an LRU's bookkeeping would cost more on each
 * hit than starting over does. Keys come from visitors, so their total length is bounded too.
 */
export function memoize<Value>(compute: (key: string) => Value): (key: string) => Value {
  const answers = new Map<string, Value>();
  let characters = 0;
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined) return known;
    if (answers.size >= MAX_KEYS || characters >= MAX_KEY_CHARACTERS) {
      answers.clear();
      characters = 0;
    }
    const answer = compute(key);
    answers.set(key, answer);
    characters += key.length;
    return answer;
  };
}
