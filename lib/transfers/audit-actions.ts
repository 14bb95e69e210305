import { z } from "zod";
import { type AuditAction, defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

/** `from` and `to` are the two organizations' slugs. */
const metadata = z.object({ domain: z.string(), from: z.string(), to: z.string() });

export type TransferFacts = z.output<typeof metadata>;

function transferAction(name: string, verb: string): AuditAction<TransferFacts> {
  const describe = ({ domain, from, to }: TransferFacts): string => `${verb} ${domain} from ${from} to ${to}`;
  return defineAuditAction({ name, targetType: "site", metadata, describe });
}

export const transferOffered = transferAction("site.transfer_offer", "offered to transfer");
export const transferWithdrawn = transferAction("site.transfer_withdraw", "withdrew the transfer of");
export const transferDeclined = transferAction("site.transfer_decline", "declined the transfer of");
export const transferAccepted = transferAction("site.transfer", "accepted the transfer of");
