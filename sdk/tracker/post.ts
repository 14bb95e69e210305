import { attempt } from "./guard";
import type { Callback } from "./types";

/** A plain-text body needs no preflight, and keepalive lets the request outlive the page. */
export async function post(url: string, body: unknown, callback?: Callback): Promise<void> {
  let result: Parameters<Callback>[0];
  try {
    result = { status: (await fetch(url, { method: "POST", keepalive: true, body: JSON.stringify(body) })).status };
  } catch (error) {
    result = { error };
  }
  attempt(() => callback?.(result));
}
