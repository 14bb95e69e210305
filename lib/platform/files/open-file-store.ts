import { settings } from "../config/settings";
import { openBucketStore } from "./bucket-store";
import type { FileStore } from "./file-store";
import { openFolderStore } from "./folder-store";

export function fileStore(): FileStore {
  const { FILE_STORE_URL, DATA_DIR } = settings();
  return FILE_STORE_URL ? openBucketStore(FILE_STORE_URL) : openFolderStore(`${DATA_DIR}/files`);
}
