import type { Readable } from "node:stream";
import { settings } from "../config/settings";
import { openFolderStore } from "./folder-store";

/** Uploads, exports and archives. Keys are paths that start with the owning organization's id. */
export interface FileStore {
  /** The file appears whole or not at all. */
  write(key: string, content: AsyncIterable<string | Uint8Array>): Promise<void>;
  read(key: string): Promise<Readable>;
  /** Removes one file, or every file under a key. */
  remove(key: string): Promise<void>;
}

export function fileStore(): FileStore {
  return openFolderStore(`${settings().DATA_DIR}/files`);
}
