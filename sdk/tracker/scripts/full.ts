import { attempt } from "../guard";
import { createTracker } from "../index";
import { watchNavigation } from "../pageviews";
import type { EventOptions, Options, Track, Tracker } from "../types";
import { extensionOptions } from "./attributes";
import { install, type PageGlobal, page, tagOptions } from "./page-global";
import type { Served } from "./served";

// The script with every feature, of which `served` and the page turn some on.

declare const served: Served;

function withCommands(tracker: Tracker): Tracker {
  function command(name: string, event?: unknown, options?: EventOptions): void {
    if (name === "page") tracker("pageview");
    else if (name === "trigger") tracker(String(event), options);
    else if (name === "trackPushState") watchNavigation(() => tracker("pageview"));
  }
  return Object.assign(command, tracker);
}

function startFromTag(): void {
  const tracker = createTracker({ ...tagOptions(), ...served, ...extensionOptions(served) });
  install(served.takesCommands ? withCommands(tracker) : tracker);
}

function startOnInit(): void {
  const q: PageGlobal["q"] = [];
  const stub: PageGlobal = page.plausible ?? Object.assign((...call: Parameters<Track>) => void q.push(call), { q });
  if (stub.l) return;
  stub.init = (given) => {
    const endpoint = given?.endpoint ?? served.endpoint;
    const options = { hooks: stub.hooks, ...served, ...given, endpoint, domain: served.domain };
    attempt(() => page.plausible?.l || install(createTracker(options as Options)));
  };
  page.plausible = stub;
  if (stub.o) stub.init(stub.o);
}

attempt(served.waitsForInit ? startOnInit : startFromTag);
