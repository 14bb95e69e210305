import { useEffect, useState } from "react";
import type { Found } from "@/lib/search/search";

const TYPING_PAUSE_MS = 120;
const DEADLINE_MS = 10_000;
const NOTHING: Found = { sites: [], links: [], people: [] };

export interface Search {
  /** While the next answer is awaited, this is still the last one. */
  found: Found;
  isAwaited: boolean;
  problem?: string;
}

type Answer = Pick<Search, "found" | "problem">;

async function ask(url: string): Promise<Answer> {
  try {
    const body = await (await fetch(url, { signal: AbortSignal.timeout(DEADLINE_MS) })).json();
    return body.error ? { found: NOTHING, problem: body.error.message } : { found: body };
  } catch {
    return { found: NOTHING, problem: "The search did not answer. Check your connection." };
  }
}

export function useSearch(slug: string, params: { search: string; only?: "sites" }): Search {
  const url = `/${slug}/search?${new URLSearchParams(params)}`;
  const [answer, setAnswer] = useState<Answer & { url?: string }>({ found: NOTHING });
  const pause = params.search ? TYPING_PAUSE_MS : 0;
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const latest = await ask(url);
      if (isCurrent) setAnswer({ ...latest, url });
    }, pause);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [url, pause]);
  return { found: answer.found, problem: answer.problem, isAwaited: answer.url !== url };
}
