import { attempt } from "../guard";
import { createIdentity, type Identity, type IdentityOptions } from "../identity";
import type { Track } from "../types";
import { type PageGlobal, page } from "./page-global";

// The part that only sites with identity load. It belongs before the tracker, so that it sees the first pageview.

declare const served: IdentityOptions;

attempt(() => {
  const q: PageGlobal["q"] = [];
  page.plausible ??= Object.assign((...call: Parameters<Track>) => void q.push(call), { q });
  const announce = (): void => page.plausible?.("gh:identify");
  const { hook, ...identity } = createIdentity(served, announce);
  page.plausible.hooks ??= [];
  page.plausible.hooks.push(hook);
  (window as { gatehouse?: Identity }).gatehouse = identity;
  if (page.plausible.l) announce();
});
