import { messageOf } from "../errors";

export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function isUniqueViolation(error: unknown): boolean {
  return codeOf(error) === "P2002";
}

/** An update, a delete or a find-or-throw met no row, which is also how another tenant's row looks. */
export function isMissingRow(error: unknown): boolean {
  return codeOf(error) === "P2025";
}

// Socket errors, Prisma's connection errors, and PostgreSQL's classes 08 (connection), 53 (resources) and 57P (shutdown).
const OUTAGE_CODE = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|P1001|P1002|P1017|P2024|08...|53...|57P..)$/;
const OUTAGE_MESSAGE =
  /connection terminated|query read timeout|not queryable|timeout exceeded when trying to connect|database system is|can't reach database/i;

/** Prisma reports most of PostgreSQL's errors under one code of its own, and quotes the real one. */
function quotedCodeOf(error: unknown): string {
  return /Code: `(\w{5})`/.exec(messageOf(error))?.[1] ?? "";
}

export function isStoreOutage(error: unknown): boolean {
  const codes = [codeOf(error), quotedCodeOf(error)];
  return codes.some((code) => OUTAGE_CODE.test(code)) || OUTAGE_MESSAGE.test(messageOf(error));
}

/** A lock, a statement or a transaction ran into its deadline, or was chosen to end a deadlock. */
export function isTimeoutOrDeadlock(error: unknown): boolean {
  const codes = [codeOf(error), quotedCodeOf(error)];
  return (
    codes.some((code) => /^(P2028|P2034|40...|55P03|57014)$/.test(code)) ||
    /deadlock|due to (lock|statement) timeout/i.test(messageOf(error))
  );
}

/** An outage, or a deadlock or timeout that has nothing to do with the data. */
export function isTransient(error: unknown): boolean {
  return isStoreOutage(error) || isTimeoutOrDeadlock(error) || /no space left/i.test(messageOf(error));
}
