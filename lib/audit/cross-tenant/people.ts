import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { distinctIn } from "../stream-contents";

/** The names of the people who have acted in a stream. Former members are among them, and deleted accounts are not. */
export function peopleIn(
  streamId: string,
  db: Transaction = crossTenantDatabase(),
): Promise<{ id: string; name: string }[]> {
  return db.$queryRaw`
    SELECT person.id, person.name FROM (${distinctIn(streamId, "actorId")}) AS actor
    JOIN "User" person ON person.id = CASE WHEN actor.value ~ '^[0-9a-f-]{36}$' THEN actor.value::uuid END`;
}
