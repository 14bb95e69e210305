import type { ErrorCode, FieldProblem } from "@/lib/platform/errors";

export interface ActionError {
  code: ErrorCode;
  message: string;
  details?: FieldProblem[];
}

export type ActionResult<T = unknown> = { data: T; error?: undefined } | { data?: undefined; error: ActionError };
