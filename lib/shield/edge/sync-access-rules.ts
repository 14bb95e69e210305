import { parseAddressRange } from "@/lib/platform/network/address";
import type { BanAction } from "@/lib/platform/prisma/enums";
import { canonicalBan } from "../address-policy";
import { type Edge, explainOrRethrow, refusalOf } from "./cloudflare-client";

const MODES = { block: "block", challenge: "managed_challenge" } as const;
const DUPLICATE = 10009;

/** Each address costs a call, and a token has 1,200 in five minutes. What is left over waits for the next sync. */
const WRITES_PER_SYNC = 150;

/** Makes the access rules that carry our note match the wanted ones. Gives null for each address in force, or why it is not. */
export async function syncAccessRules(
  { accessRules, zone_id }: Edge,
  notes: string,
  wanted: Map<string, BanAction>,
): Promise<{ results: Map<string, string | null>; isFinished: boolean }> {
  const results = new Map<string, string | null>();
  const surplus: string[] = [];
  for await (const rule of accessRules.list({ zone_id, notes, per_page: 1000 })) {
    const range = rule.notes === notes && parseAddressRange(rule.configuration.value ?? "");
    if (!range) continue;
    const action = wanted.get(canonicalBan(range));
    if (action && MODES[action] === rule.mode) results.set(canonicalBan(range), null);
    else surplus.push(rule.id);
  }

  const missing = [...wanted].filter(([address]) => !results.has(address));
  for (const id of surplus.slice(0, WRITES_PER_SYNC)) await accessRules.delete(id, { zone_id });
  for (const [value, action] of missing.slice(0, Math.max(0, WRITES_PER_SYNC - surplus.length))) {
    try {
      await accessRules.create({
        zone_id,
        notes,
        mode: MODES[action],
        configuration: value.includes("/") ? { target: "ip_range", value } : { target: "ip", value },
      });
      results.set(value, null);
    } catch (error) {
      results.set(
        value,
        refusalOf(error).code === DUPLICATE
          ? "The zone already has an access rule of its own for this address."
          : explainOrRethrow(error),
      );
    }
  }
  return { results, isFinished: surplus.length + missing.length <= WRITES_PER_SYNC };
}
