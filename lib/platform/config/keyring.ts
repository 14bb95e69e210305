import { createHash, hkdfSync } from "node:crypto";
import { settings } from "./settings";

export interface DerivedKey {
  /** Stored beside whatever the key signs, so that it can be found again after a rotation. */
  id: string;
  secret: Buffer;
}

const derived = new Map<string, DerivedKey>();

function derive(master: string, purpose: string): DerivedKey {
  const cacheKey = `${purpose} ${master}`;
  const key = derived.get(cacheKey) ?? {
    id: createHash("sha256").update(master).digest("hex").slice(0, 8),
    secret: Buffer.from(hkdfSync("sha256", master, "gatehouse", purpose, 32)),
  };
  derived.set(cacheKey, key);
  return key;
}

/** One key for each entry of SECRET_KEY, newest first. Different purposes never share a key. */
export function keysFor(purpose: string): [DerivedKey, ...DerivedKey[]] {
  const [current, ...retired] = settings().SECRET_KEY.map((master) => derive(master, purpose));
  if (!current) throw new Error("SECRET_KEY is not set.");
  return [current, ...retired];
}

export function currentKey(purpose: string): DerivedKey {
  return keysFor(purpose)[0];
}

export function keyById(purpose: string, id: string): DerivedKey | undefined {
  return keysFor(purpose).find((key) => key.id === id);
}
