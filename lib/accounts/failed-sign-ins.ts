import { EventEmitter } from "node:events";
import { perProcess } from "@/lib/platform/process/per-process";

/** Announces the address of each failed sign-in, so that the HTTP server can ban one that keeps guessing. */
export const failedSignIns: () => EventEmitter<{ failure: [address: string | null] }> = perProcess(
  "failed sign-ins",
  () => new EventEmitter(),
);
