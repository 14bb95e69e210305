import { EventEmitter } from "node:events";
import { perProcess } from "./per-process";

/** How sign-in tells the front door's guard about an address, without knowing of it. */
export const misconduct: () => EventEmitter<{ failed_sign_in: [address: string | null] }> = perProcess(
  "misconduct",
  () => new EventEmitter(),
);
