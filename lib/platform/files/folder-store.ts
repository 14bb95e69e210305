import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { mkdir, open, readdir, rename, rm } from "node:fs/promises";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import type { FileStore } from "./file-store";

export function openFolderStore(folder: string): FileStore {
  function pathOf(key: string): string {
    const file = path.join(folder, key);
    if (!file.startsWith(folder + path.sep) || key.includes("..")) throw new Error(`Bad file key: ${key}`);
    return file;
  }

  return {
    async write(key, content) {
      const file = pathOf(key);
      const draft = `${file}.${randomUUID()}.draft`;
      await mkdir(path.dirname(file), { recursive: true, mode: 0o700 });
      try {
        await pipeline(content, createWriteStream(draft, { mode: 0o600, flush: true }));
        await rename(draft, file);
      } finally {
        await rm(draft, { force: true });
      }
    },
    async *keys() {
      const entries = existsSync(folder) ? await readdir(folder, { recursive: true, withFileTypes: true }) : [];
      const files = entries.filter((entry) => entry.isFile() && !entry.name.endsWith(".draft"));
      yield* files.map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)));
    },
    read: async (key) => (await open(pathOf(key))).createReadStream(),
    remove: (key) => rm(pathOf(key), { recursive: true, force: true }),
  };
}
