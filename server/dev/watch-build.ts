import { hash } from "node:crypto";
import { type FSWatcher, readFileSync, watch } from "node:fs";
import path from "node:path";
import { type BuildOptions, context } from "esbuild";
import type { Stoppable } from "@/lib/platform/process/loop";
import { projectPath } from "@/lib/platform/process/project-path";

/** An editor's save is several file events. */
const SETTLE_MS = 50;

/**
 * Builds now, and again whenever a folder of its sources changes. `onChange` is called if the output then differs.
 * esbuild's own watch mode polls, and can take two seconds to notice a change.
 */
export async function watchBuild(options: BuildOptions, onChange: () => void): Promise<Stoppable> {
  const builder = await context({ ...options, metafile: true });
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function rebuildSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(rebuild, SETTLE_MS);
  }

  /** Returns a fingerprint of the output. */
  async function build(): Promise<string> {
    const { metafile } = await builder.rebuild();
    for (const source of Object.keys(metafile.inputs)) {
      const folder = projectPath(path.dirname(source));
      if (!watchers.has(folder)) watchers.set(folder, watch(folder, rebuildSoon));
    }
    const outputs = Object.keys(metafile.outputs).filter((file) => file.endsWith(".js"));
    return outputs.map((file) => hash("sha1", readFileSync(projectPath(file)))).join();
  }

  async function rebuild(): Promise<void> {
    // esbuild prints what is wrong, and the last good build keeps running.
    const latest = await build().catch(() => fingerprint);
    if (latest === fingerprint) return;
    fingerprint = latest;
    onChange();
  }

  let fingerprint = await build();
  return {
    async stop(): Promise<void> {
      clearTimeout(timer);
      for (const watcher of watchers.values()) watcher.close();
      await builder.dispose();
    },
  };
}
