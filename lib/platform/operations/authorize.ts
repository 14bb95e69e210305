import { z } from "zod";
import { defineAuditAction } from "../audit-trail/define-audit-action";
import { MINUTE } from "../durations";
import { AppError, isAppError } from "../errors";
import { type Caller, callerCan, type SignedInUser } from "./caller";
import type { Permission } from "./permissions";
import { isRepeatedRefusal } from "./repeated-refusals";
import { type Transact, transactor } from "./unit-of-work";

export const SUDO_LIFETIME = 5 * MINUTE;

export const accessDenied = defineAuditAction({
  name: "access.denied",
  metadata: z.object({
    operation: z.string(),
    permission: z.string().optional(),
    reason: z.string(),
    repeats: z.number().optional(),
  }),
  describe: ({ operation, repeats }) => `was refused ${operation}${repeats ? ` ${repeats} more times` : ""}`,
});

export const sudoAsked = defineAuditAction({
  name: "auth.sudo.challenge",
  metadata: z.object({ operation: z.string() }),
  describe: ({ operation }) => `was asked to confirm who they are before ${operation}`,
});

export interface AccessRule {
  name: string;
  permission: Permission;
  /** A signed-in person must have confirmed who they are in the last few minutes. */
  sudo?: boolean;
  /** API keys are refused, whatever their scopes. */
  peopleOnly?: boolean;
  /** Keys confined to one site are let in; the operation must then load its site with `findSite`. */
  allowsSiteKeys?: boolean;
  /** Guests are let in, and only their own sites exist for the operation. Unless given, it follows `allowsSiteKeys`. */
  allowsGuests?: boolean;
}

export function hasSudo({ sudoAt }: SignedInUser["session"]): boolean {
  return sudoAt !== null && Date.now() - sudoAt.getTime() <= SUDO_LIFETIME;
}

export function requireSudo(session: SignedInUser["session"]): void {
  if (!hasSudo(session)) throw new AppError("sudo_required", "Confirm that it is you to continue.");
}

function refusalOf(caller: Caller, rule: AccessRule): string | null {
  if (caller.key && rule.peopleOnly) return "This needs a signed-in person, not an API key.";
  if (caller.key?.siteId && !rule.allowsSiteKeys) return "This API key is limited to one site.";
  const allowsGuests = rule.allowsGuests ?? rule.allowsSiteKeys;
  if (caller.role === "guest" && !allowsGuests) return "This is for members of the organization, not its guests.";
  if (callerCan(caller, rule.permission)) return null;
  return caller.key
    ? `This API key lacks the ${rule.permission} scope, or its creator's role does.`
    : `Your role (${caller.role}) does not allow this.`;
}

/**
 * Writes an audit entry if the work is refused as forbidden or as needing sudo. The entry gets its own transaction,
 * because the work's has rolled back.
 */
export async function auditingRefusals<T>(
  transact: Transact,
  { name, permission }: { name: string; permission?: Permission },
  work: () => Promise<T>,
  caller?: Caller,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (isAppError(error, "forbidden")) {
      const metadata = { operation: name, permission, reason: error.message };
      await transact(async ({ db, audit }) => {
        const isRepeat = caller && (await isRepeatedRefusal(db, caller, name, error.message));
        if (!isRepeat) audit(accessDenied, { outcome: "failure", metadata });
      });
    } else if (isAppError(error, "sudo_required")) {
      await transact(async ({ audit }) => audit(sudoAsked, { outcome: "failure", metadata: { operation: name } }));
    }
    throw error;
  }
}

/** Throws unless the caller may act. */
export async function authorize(caller: Caller, rule: AccessRule): Promise<void> {
  const isOwnerExporting = caller.role === "owner" && rule.permission === "exports:write";
  if (caller.suspension && !isOwnerExporting) throw new AppError("suspended", caller.suspension);
  async function check(): Promise<void> {
    const refusal = refusalOf(caller, rule);
    if (refusal) throw new AppError("forbidden", refusal);
    if (rule.sudo && caller.session) requireSudo(caller.session);
  }
  await auditingRefusals(transactor({ organizationId: caller.organizationId }, caller), rule, check, caller);
}
