"use server";

import { organizationAction } from "@/app/_server/actions";
import { verifyAuditLog } from "@/lib/audit/verify-audit-log";

export const verifyAuditLogAction = organizationAction(verifyAuditLog);
