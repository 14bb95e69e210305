import type { AuditAction } from "@/lib/platform/audit-trail/define-audit-action";
import type { Route } from "@/lib/platform/http/route";
import type { JobDefinition } from "@/lib/platform/jobs/define-job";
import type { Operation, UserOperation } from "@/lib/platform/operations/define-operation";
import * as subjects from "./subjects";

const manifests = Object.values(subjects);
const exposed = manifests.flatMap(({ operations }) => operations);

export const OPERATIONS: (Operation | UserOperation)[] = exposed.map(({ operation }) => operation);

export const ROUTES: Route[] = exposed.flatMap(({ routes }) => routes);

export const MCP_OPERATIONS: Operation[] = exposed.flatMap(({ operation, isMcpTool }) =>
  isMcpTool && operation.scope === "organization" ? [operation] : [],
);

export const AUDIT_ACTIONS: AuditAction[] = manifests.flatMap(({ auditActions = {} }) => Object.values(auditActions));

export const JOBS: JobDefinition[] = manifests.flatMap(({ jobs = {} }) => Object.values(jobs));
