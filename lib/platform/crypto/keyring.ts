import { createHash, hkdfSync } from "node:crypto";
import { settings } from "../config/settings";

export interface DerivedKey {
  /** Stored beside whatever the key signs, so that it can be found again after a rotation. */
  id: string;
  secret: Buffer;
}

type Keys = [DerivedKey, ...DerivedKey[]];

function derive(master: string, purpose: string): DerivedKey {
  return {
    id: createHash("sha256").update(master).digest("hex").slice(0, 8),
    secret: Buffer.from(hkdfSync("sha256", master, "gatehouse", purpose, 32)),
  };
}

/** By the list of master keys that they came from, and then by purpose. */
const derived = new WeakMap<readonly string[], Map<string, Keys>>();

/** One key for each entry of SECRET_KEY, newest first. Different purposes never share a key. */
export function keysFor(purpose: string): Keys {
  const masters = settings().SECRET_KEY;
  const known = derived.get(masters)?.get(purpose);
  if (known) return known;
  const [current, ...retired] = masters.map((master) => derive(master, purpose));
  if (!current) throw new Error("SECRET_KEY is not set.");
  const keys: Keys = [current, ...retired];
  const byPurpose = derived.get(masters) ?? new Map<string, Keys>();
  byPurpose.set(purpose, keys);
  derived.set(masters, byPurpose);
  return keys;
}

export function currentKey(purpose: string): DerivedKey {
  return keysFor(purpose)[0];
}

export function oldestKey(purpose: string): DerivedKey {
  return keysFor(purpose).at(-1) ?? currentKey(purpose);
}

export function keyById(purpose: string, id: string): DerivedKey | undefined {
  return keysFor(purpose).find((key) => key.id === id);
}
