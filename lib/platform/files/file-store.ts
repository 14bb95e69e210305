import type { Readable } from "node:stream";

/** Uploads, exports and archives. Keys are paths that start with the owning organization's id. */
export interface FileStore {
  /** The file appears whole or not at all. */
  write(key: string, content: AsyncIterable<string | Uint8Array>): Promise<void>;
  read(key: string): Promise<Readable>;
  /** Removes one file, or every file under a key. */
  remove(key: string): Promise<void>;
  keys(): AsyncIterable<string>;
}

export async function copyFiles(from: FileStore, to: FileStore): Promise<void> {
  for await (const key of from.keys()) {
    // A running instance may have removed it since it was listed.
    const content = await from.read(key).catch((error) => {
      if (error.code !== "ENOENT") throw error;
    });
    if (content) await to.write(key, content);
  }
}
