import { Instance, type StoreOptions } from "@/server/supervisor/instance";

/** Runs a command on the running instance's stores, or on stores started for just that long. It migrates only if no server is running. */
export async function withStores<T>(work: () => Promise<T>, options: Partial<StoreOptions> = {}): Promise<T> {
  const instance = new Instance(() => {});
  try {
    await instance.openStores({ join: true, besideServer: "none", ...options });
    return await work();
  } finally {
    await instance.stop();
  }
}
