import { attempt, on } from "../guard";
import { isUnder } from "./cookies";

export const CLICK = "gh_id";
const BROWSER = "gh_from";

/** A URL that is shared later must not make two people one, so a browser's id is good only for the moment of the click. */
const HANDOVER_MS = 120_000;

export interface Ids {
  browser?: string;
  click?: string;
}

function without(search: string, names: string[]): string[] {
  return search
    .slice(1)
    .split("&")
    .filter((pair) => pair && !names.includes(pair.split("=")[0] ?? ""));
}

/** What a short link, or a page on a linked domain, put into this page's URL. */
export function idsInUrl(): Ids {
  const query = new URLSearchParams(location.search);
  const [browser, sentAt] = /^([\w-]{16,64})\.(\d+)$/.exec(query.get(BROWSER) ?? "")?.slice(1) ?? [];
  return {
    click: /^[\w-]{1,100}$/.exec(query.get(CLICK) ?? "")?.[0],
    browser: Math.abs(Date.now() - Number(sentAt)) < HANDOVER_MS ? browser : undefined,
  };
}

export function removeIdsFromUrl(): void {
  const kept = without(location.search, [CLICK, BROWSER]).join("&");
  if (kept === location.search.slice(1)) return;
  attempt(() => history.replaceState(history.state, "", location.pathname + (kept && `?${kept}`) + location.hash));
}

/** Adds the ids to a link to one of the listed domains, just as it is about to be followed. */
export function carryIdsTo(domains: string[], currentIds: () => Ids): void {
  on("pointerdown keydown click", ({ target }) => {
    const link = (target as Element).closest("a");
    if (!link || link.hostname === location.hostname || !domains.some((domain) => isUnder(link.hostname, domain)))
      return;
    const { browser, click } = currentIds();
    const ours = [browser && `${BROWSER}=${browser}.${Date.now()}`, click && `${CLICK}=${click}`].filter(Boolean);
    if (ours.length > 0) link.search = [...without(link.search, [CLICK, BROWSER]), ...ours].join("&");
  });
}
