import type { Caller } from "./caller";
import type { Transact } from "./unit-of-work";

/** For a guest, row-level security then hides every site but theirs. */
export function confinedToGuestSites(transact: Transact, caller: Caller): Transact {
  if (caller.role !== "guest") return transact;
  const siteIds = (caller.guestOf ?? []).map(({ siteId }) => siteId);
  return (work) =>
    transact(async (unit) => {
      await unit.db.$executeRaw`SELECT set_config('gatehouse.guest_sites', ${siteIds}::uuid[]::text, true)`;
      return work(unit);
    });
}
