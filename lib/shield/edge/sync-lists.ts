import { setTimeout as pause } from "node:timers/promises";
import { parseAddressRanges } from "@/lib/platform/network/address";
import { canonicalBan } from "../address-policy";
import { type Edge, explainOrRethrow } from "./cloudflare-client";

const LONGEST_OPERATION_MS = 60_000;

export async function listIdsOf({ lists }: Edge, account_id: string): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for await (const { name, id } of lists.list({ account_id })) ids.set(name, id);
  return ids;
}

export async function countItemsOutside(
  { lists }: Edge,
  account_id: string,
  own: Map<string, unknown>,
): Promise<number> {
  let count = 0;
  for await (const { name, num_items } of lists.list({ account_id })) if (!own.has(name)) count += num_items;
  return count;
}

async function holdsExactly(
  { lists }: Edge,
  account_id: string,
  listId: string,
  addresses: string[],
): Promise<boolean> {
  const held: string[] = [];
  for await (const item of lists.items.list(listId, { account_id, per_page: 500 }))
    if ("ip" in item) held.push(item.ip);
  return String(parseAddressRanges(held).map(canonicalBan).sort()) === String(addresses.toSorted());
}

/** Nothing is in force until the operation has completed. Returns Cloudflare's message if it failed. */
async function replaceItems(
  { lists }: Edge,
  account_id: string,
  listId: string,
  addresses: string[],
): Promise<string | undefined> {
  const { operation_id } = await lists.items.update(listId, { account_id, body: addresses.map((ip) => ({ ip })) });
  for (let wait = 100, waited = 0; waited < LONGEST_OPERATION_MS; waited += wait, wait = Math.min(2 * wait, 5000)) {
    await pause(wait);
    const operation = await lists.bulkOperations.get(operation_id, { account_id });
    if (operation.status === "completed") return;
    if (operation.status === "failed") return operation.error;
  }
  throw new Error("Cloudflare is still updating the list.");
}

export interface ListState {
  exists: boolean;
  error?: string;
}

/** Creates and fills the wanted lists. */
export async function syncLists(
  edge: Edge,
  account_id: string,
  wanted: Map<string, string[]>,
): Promise<Map<string, ListState>> {
  const ids = await listIdsOf(edge, account_id);
  const states = new Map<string, ListState>();
  for (const [name, addresses] of wanted) {
    let id = ids.get(name);
    try {
      id ??= (await edge.lists.create({ account_id, name, kind: "ip", description: "Kept by Gatehouse" })).id;
      const isCurrent = await holdsExactly(edge, account_id, id, addresses);
      states.set(name, {
        exists: true,
        error: isCurrent ? undefined : await replaceItems(edge, account_id, id, addresses),
      });
    } catch (error) {
      states.set(name, { exists: Boolean(id), error: explainOrRethrow(error) });
    }
  }
  return states;
}

/** After the rules, since Cloudflare refuses to delete a list that one still names. */
export async function removeUnwantedLists(
  edge: Edge,
  account_id: string,
  prefix: string,
  wanted: Map<string, unknown>,
): Promise<void> {
  for (const [name, id] of await listIdsOf(edge, account_id)) {
    if (name.startsWith(prefix) && !wanted.has(name)) await edge.lists.delete(id, { account_id });
  }
}
