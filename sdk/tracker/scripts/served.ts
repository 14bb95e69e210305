import type { Options } from "../types";

/** What the server builds into a script, from the name that it was asked for. */
export interface Served extends Partial<Options> {
  /** A site's own script, which starts on `plausible.init()` and reads nothing from its tag. */
  waitsForInit?: boolean;
  readsExclusions?: boolean;
  readsEventAttributes?: boolean;
  /** The first generation of snippets, which call `plausible("page")` and `plausible("trigger", name)`. */
  takesCommands?: boolean;
}
