import type { Origin } from "@/lib/platform/operations/caller";
import type { User } from "@/lib/platform/prisma/client";
import { transactAs } from "../account-unit";
import { secondFactorAsked } from "../audit-actions";
import { issueToken } from "../tokens";
import { startSession } from "./sessions";

/** A session's secret, or the secret of a sign-in that still lacks its second factor. */
export type Admission = { session: string; pending?: undefined } | { session?: undefined; pending: string };

/** Every way in that proves one factor ends here, so none of them can skip the second. */
export async function admit(user: User, method: string, origin: Origin, confinedTo?: string): Promise<Admission> {
  if (!user.hasSecondFactor) return { session: await startSession(user, method, origin, confinedTo) };
  const transact = transactAs(user, origin);
  const pending = await transact(({ db, audit }) => {
    audit(secondFactorAsked, { metadata: { method } });
    return issueToken(db, {
      purpose: "second_factor",
      userId: user.id,
      email: user.email,
      data: { method, confinedTo },
    });
  });
  return { pending };
}
