import { type Logger, pino } from "pino";
import { settings } from "../config/settings";
import { perProcess } from "../process/per-process";
import { withSourceLines } from "./source-lines";

/** Chosen fields only: drivers attach connection details and bound values to their errors. */
function serializeError(error: unknown): object {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    message: error.message,
    code: "code" in error ? error.code : undefined,
    stack: withSourceLines(error.stack ?? ""),
  };
}

export const log: () => Logger = perProcess("log", () =>
  pino({
    level: settings().LOG_LEVEL,
    base: { process: process.title },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    serializers: { err: serializeError },
  }),
);
