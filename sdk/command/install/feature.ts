import type { NextProject } from "../next-project";

export interface Setup {
  project: NextProject;
  url: string;
  domain: string;
}

export interface Injection {
  /** Absent when the app has no such file. */
  file: string | undefined;
  /** Text whose presence means that this has been done, by us or by hand. */
  done: string;
  /** The new source, or nothing if there is no one safe place for the change. */
  apply(source: string): string | undefined;
  /** What to do by hand in that case. */
  manual: string;
}

/** A feature knows nothing of the others. They meet only at the markers in the files that all of them share. */
export interface Feature {
  name: string;
  /** By path. A file that exists is never replaced. */
  files?(setup: Setup): Record<string, string>;
  injections(setup: Setup): Injection[];
  instructions(setup: Setup): string[];
}
