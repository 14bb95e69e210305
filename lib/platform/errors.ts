import type { z } from "zod";

const STATUS_BY_CODE = {
  bad_request: 400,
  unauthorized: 401,
  forbidden: 403,
  sudo_required: 403,
  suspended: 403,
  limit_reached: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  too_large: 413,
  invalid: 422,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;

export interface FieldProblem {
  field: string;
  message: string;
}

interface ErrorExtras {
  details?: FieldProblem[];
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A refusal whose code and message are safe to show to whoever asked. */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly code: ErrorCode;
  readonly details?: FieldProblem[];
  readonly retryAfterSeconds?: number;

  constructor(code: ErrorCode, message: string, extras: ErrorExtras = {}) {
    super(message, { cause: extras.cause });
    this.code = code;
    this.details = extras.details;
    this.retryAfterSeconds = extras.retryAfterSeconds;
  }

  get status(): number {
    return STATUS_BY_CODE[this.code];
  }
}

/** Compares names instead of using instanceof, because Next.js and the HTTP server each bundle their own copy of the class. */
export function isAppError(error: unknown, code?: ErrorCode): error is AppError {
  return error instanceof Error && error.name === "AppError" && (!code || (error as AppError).code === code);
}

export function notFound(what: string): AppError {
  return new AppError("not_found", `${what} not found.`);
}

export function fieldError(code: ErrorCode, field: string, message: string): AppError {
  return new AppError(code, message, { details: [{ field, message }] });
}

export function parseOrRefuse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: (issue) => (issue.input === undefined ? "Required" : undefined) });
  if (parsed.success) return parsed.data;
  const details = parsed.error.issues.slice(0, 20).map(({ path, message }) => ({ field: path.join("."), message }));
  const summary = details.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join("; ");
  throw new AppError("invalid", summary, { details });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
