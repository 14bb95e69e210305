import { AppError } from "@/lib/platform/errors";
import type { Transaction } from "@/lib/platform/stores/pools";
import { COUNTERS, seatedAddresses } from "./count-usage";
import { limitsOf } from "./limits";

type HardLimit = "sites" | "links" | "members";

export function limitReached(name: HardLimit, limit: number): AppError {
  return new AppError("limit_reached", `This organization has reached its limit of ${name}, which is ${limit}.`);
}

/** If there is a limit, others who would use it up wait until this transaction ends. Without one, nobody waits. */
async function lockLimit(db: Transaction, organizationId: string, name: HardLimit): Promise<number | null> {
  const organization = await db.organization.findUniqueOrThrow({ where: { id: organizationId } });
  const limit = limitsOf(organization)[name];
  if (limit !== null) {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`limit of ${name}`}), hashtext(${organizationId}))`;
  }
  return limit;
}

/** How many more may be added in this transaction. */
export async function roomFor(
  db: Transaction,
  organizationId: string,
  name: "sites" | "links",
): Promise<{ free: number; limit: number }> {
  const limit = await lockLimit(db, organizationId, name);
  if (limit === null) return { free: Infinity, limit: Infinity };
  return { free: limit - (await COUNTERS[name](db, organizationId)), limit };
}

/** Call before adding one, in the same transaction. */
export async function requireRoomFor(db: Transaction, organizationId: string, name: "sites" | "links"): Promise<void> {
  const { free, limit } = await roomFor(db, organizationId, name);
  if (free < 1) throw limitReached(name, limit);
}

export async function requireRoomToInvite(db: Transaction, organizationId: string, email: string): Promise<void> {
  const limit = await lockLimit(db, organizationId, "members");
  if (limit === null) return;
  const seated = await seatedAddresses(db, organizationId);
  if (!seated.has(email) && seated.size >= limit) throw limitReached("members", limit);
}

/** Joining is checked too, since the limit may have been lowered, and single sign-on needs no invitation. */
export async function requireRoomToJoin(db: Transaction, organizationId: string, userId: string): Promise<void> {
  const limit = await lockLimit(db, organizationId, "members");
  if (limit === null || (await db.membership.count({ where: { organizationId, userId } })) > 0) return;
  if ((await db.membership.count({ where: { organizationId } })) >= limit) throw limitReached("members", limit);
}
