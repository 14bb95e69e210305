import type { Readable } from "node:stream";
import { settings } from "../config/settings";
import { openBucketStore } from "./bucket-store";
import { openFolderStore } from "./folder-store";

/** Uploads, exports and archives. Keys are paths that start with the owning organization's id. */
export interface FileStore {
  /** The file appears whole or not at all. */
  write(key: string, content: AsyncIterable<string | Uint8Array>): Promise<void>;
  read(key: string): Promise<Readable>;
  /** Removes one file, or every file under a key. */
  remove(key: string): Promise<void>;
  keys(): AsyncIterable<string>;
}

export function fileStore(): FileStore {
  const { FILE_STORE_URL, DATA_DIR } = settings();
  return FILE_STORE_URL ? openBucketStore(FILE_STORE_URL) : openFolderStore(`${DATA_DIR}/files`);
}

export async function copyFiles(from: FileStore, to: FileStore): Promise<void> {
  for await (const key of from.keys()) {
    // A running instance may have removed it since it was listed.
    const content = await from
      .read(key)
      .catch((error) => (error.code === "ENOENT" ? undefined : Promise.reject(error)));
    if (content) await to.write(key, content);
  }
}
