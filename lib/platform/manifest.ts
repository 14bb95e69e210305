import type { z } from "zod";
import type { AuditAction } from "./audit-trail/define-audit-action";
import type { HttpMethod, Route, RouteOptions } from "./http/route";
import type { JobDefinition } from "./jobs/define-job";
import type { Operation, UserOperation } from "./operations/define-operation";

/** Everything that one subject adds to the product. `lib/catalogue` derives its lists from these. */
export interface Manifest {
  operations: ExposedOperation[];
  /** The subject's `audit-actions.ts`, imported whole. */
  auditActions?: Record<string, AuditAction>;
  /** The subject's `jobs.ts`, imported whole. Their handlers are in `workers/`. */
  jobs?: Record<string, JobDefinition>;
}

export interface ExposedOperation {
  operation: Operation | UserOperation;
  routes: Route[];
  isMcpTool: boolean;
}

/** A method and a path as OpenAPI writes it: `GET /api/v1/sites/{domain}`. */
type RouteName = `${HttpMethod} /${string}`;

interface Exposure<Output extends z.ZodType> extends RouteOptions<Output> {
  route: RouteName | RouteName[];
  /** Offers the operation to assistants. Choose sparingly, since every tool takes room in an assistant's context. */
  mcpTool?: boolean;
}

/** Lists an operation that only pages call. */
export function expose(operation: Pick<Operation | UserOperation, "scope">): ExposedOperation;
/** Lists an operation, and says how programs reach it. */
export function expose<Input extends z.ZodType, Output extends z.ZodType>(
  operation: Operation<Input, Output>,
  exposure: Exposure<Output>,
): ExposedOperation;
export function expose(given: object, exposure?: Exposure<z.ZodType>): ExposedOperation {
  const operation = given as Operation;
  const { route = [], mcpTool = false, ...options } = exposure ?? {};
  const routes = [route].flat().map((name): Route => {
    const [method, path] = name.split(" ") as [HttpMethod, string];
    return { ...options, method, path, operation };
  });
  return { operation, routes, isMcpTool: mcpTool };
}
