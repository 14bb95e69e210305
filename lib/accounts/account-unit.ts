import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import type { AuditAction } from "@/lib/platform/audit-trail/define-audit-action";
import { ANONYMOUS_ACTOR, actorOf, type Origin } from "@/lib/platform/operations/caller";
import { type Attribution, type Transact, transactor } from "@/lib/platform/operations/unit-of-work";
import type { User } from "@/lib/platform/prisma/client";
import { signInFailed } from "./audit-actions";
import { failedSignIns } from "./failed-sign-ins";

type Account = Pick<User, "id" | "email">;

export function byUser({ id, email }: Account, origin: Origin): Attribution {
  return { actor: actorOf({ userId: id, email }), origin };
}

/** For someone who has proved who they are but has no session yet. */
export function transactAs(user: Account, origin: Origin): Transact {
  return transactor({ userId: user.id }, byUser(user, origin));
}

/** Goes to the account's own history, or to the instance's when there is no such account. What was typed is never kept. */
export function recordAttempt(
  userId: string | null | undefined,
  method: string,
  origin: Origin,
  action: AuditAction<{ method: string }> = signInFailed,
): Promise<void> {
  if (action === signInFailed) failedSignIns().emit("failure", origin.address);
  const transact = transactor({ userId: userId ?? INSTANCE_STREAM }, { actor: ANONYMOUS_ACTOR, origin });
  return transact(async ({ audit }) => audit(action, { outcome: "failure", metadata: { method } }));
}
