import { addressKey } from "@/lib/accounts/throttles";
import { defineRateLimit, isAllowed } from "@/lib/platform/limits/rate-limit";
import type { Caller, SignedInUser } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { memberEntered } from "./audit-actions";

const REMEMBERED_BY_SESSION = 100;

/** Someone whose address changes with every request would otherwise fill the log. */
const recordedEntrances = defineRateLimit("entrance", () => ({ attempts: 100, perSeconds: 86_400 }));

/** Tells the organization's audit log of a session's first request of the day from an address. */
export async function recordEntrance({ userId, session, origin }: SignedInUser, caller: Caller): Promise<void> {
  if (!origin.address) return;
  const { organizationId } = caller;
  const entrance = `${organizationId} ${new Date().toISOString().slice(0, 10)} ${addressKey(origin)}`;
  if (session.entrances.includes(entrance)) return;

  // One conditional statement, so that of a page's parallel requests only one goes on.
  const updated = await scopedTransaction(
    { userId },
    (db) => db.$executeRaw`
      UPDATE "Session" SET entrances = (${entrance}::text || entrances)[1:${REMEMBERED_BY_SESSION}::int]
      WHERE id = ${session.id}::uuid AND ${entrance}::text <> ALL (entrances)`,
  );
  if (updated === 0 || !(await isAllowed(recordedEntrances, `${organizationId} ${userId}`))) return;
  await transactor({ organizationId }, caller)(async ({ audit }) => audit(memberEntered, { metadata: {} }));
}

/** The organizations that this session has been in lately. */
export function enteredOrganizationIds({ session }: SignedInUser): string[] {
  const ids = [session.lastOrganizationId, ...session.entrances.map((entrance) => entrance.split(" ")[0])];
  return ids.filter((id) => typeof id === "string");
}
