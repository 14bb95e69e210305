import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Transaction } from "@/lib/platform/stores/pools";

export const teamIdSchema = z.string().nullish().describe("The organization's id or slug. A key has only its own.");

/** Plausible's clients may name a team. Another one than the caller's must not be taken for it. */
export async function requireOwnTeam(
  db: Transaction,
  { organizationId }: Caller,
  teamId?: string | null,
): Promise<void> {
  if (!teamId || teamId.toLowerCase() === organizationId) return;
  if ((await db.organization.count({ where: { id: organizationId, slug: teamId } })) === 0) throw notFound("Team");
}
