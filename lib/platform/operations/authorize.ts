import { z } from "zod";
import { defineAuditAction } from "../audit-trail/define-audit-action";
import { MINUTE } from "../durations";
import { AppError } from "../errors";
import { type Caller, callerCan, type SignedInUser } from "./caller";
import type { Permission } from "./permissions";
import { transactor } from "./unit-of-work";

export const SUDO_LIFETIME = 5 * MINUTE;

export const accessDenied = defineAuditAction({
  name: "access.denied",
  metadata: z.object({ operation: z.string(), permission: z.string() }),
  describe: ({ operation, permission }) => `was refused ${operation}, which needs ${permission}`,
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
}

export function requireSudo(session: SignedInUser["session"]): void {
  if (!session.sudoAt || Date.now() - session.sudoAt.getTime() > SUDO_LIFETIME) {
    throw new AppError("sudo_required", "Confirm that it is you to continue.");
  }
}

function refusalOf(caller: Caller, rule: AccessRule): string | null {
  if (caller.key && rule.peopleOnly) return "This needs a signed-in person, not an API key.";
  if (caller.key?.siteId && !rule.allowsSiteKeys) return "This API key is limited to one site.";
  if (callerCan(caller, rule.permission)) return null;
  return caller.key
    ? `This API key lacks the ${rule.permission} scope, or its creator's role does.`
    : `Your role (${caller.role}) does not allow this.`;
}

/** Throws unless the caller may act. A refusal is audited in a transaction of its own. */
export async function authorize(caller: Caller, rule: AccessRule): Promise<void> {
  const refusal = refusalOf(caller, rule);
  if (refusal) {
    const metadata = { operation: rule.name, permission: rule.permission };
    const transact = transactor({ organizationId: caller.organizationId }, caller);
    await transact(async ({ audit }) => audit(accessDenied, { outcome: "failure", metadata }));
    throw new AppError("forbidden", refusal);
  }
  if (rule.sudo && caller.session) requireSudo(caller.session);
}
