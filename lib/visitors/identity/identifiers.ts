import { createHmac } from "node:crypto";
import { z } from "zod";
import { keysFor } from "@/lib/platform/crypto/keyring";
import type { IdentifierKind } from "@/lib/platform/prisma/enums";
import type { Transaction } from "@/lib/platform/stores/pools";
import { labelSchema } from "@/lib/platform/text/user-text";

export interface Identifier {
  kind: IdentifierKind;
  value: string;
}

// What a careless template makes of a missing id. Taking one would turn all such people into one.
const PLACEHOLDER = /^(null|undefined|anonymous|none|nil|nan|unknown|guest|\[object object\])$/i;

export const externalIdSchema = labelSchema(255).refine(
  (id) => !PLACEHOLDER.test(id),
  "Must be a real id, not a placeholder",
);

export const browserIdSchema = z.string().regex(/^[\w-]{16,64}$/, "Must be the value of the gh_vid cookie");

/** An organization's identity graph is changed by one transaction at a time, so parallel requests make no twins. */
export async function lockIdentities(db: Transaction, organizationIds: string[]): Promise<void> {
  // In one order everywhere, so that two transactions never wait for each other's organizations.
  const inOrder = [...new Set(organizationIds)].sort();
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('identity'), hashtext(id)) FROM unnest(${inOrder}::text[]) AS id`;
}

/** Under every key, the current one first. */
export function tombstonesOf(organizationId: string, { kind, value }: Identifier): string[] {
  return keysFor("tombstone").map(({ secret }) =>
    createHmac("sha256", secret).update(`${organizationId} ${kind} ${value}`).digest("base64url"),
  );
}
