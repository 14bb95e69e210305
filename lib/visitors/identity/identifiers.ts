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
export async function lockIdentities(db: Transaction, organizationId: string): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('identity'), hashtext(${organizationId}))`;
}

/** Under every key, the current one first. */
export function tombstonesOf(organizationId: string, { kind, value }: Identifier): string[] {
  return keysFor("tombstone").map(({ secret }) =>
    createHmac("sha256", secret).update(`${organizationId} ${kind} ${value}`).digest("base64url"),
  );
}

export async function isAnyForgotten(
  db: Transaction,
  organizationId: string,
  identifiers: Identifier[],
): Promise<boolean> {
  const hashes = identifiers.flatMap((identifier) => tombstonesOf(organizationId, identifier));
  return (await db.tombstone.count({ where: { organizationId, hash: { in: hashes } } })) > 0;
}
