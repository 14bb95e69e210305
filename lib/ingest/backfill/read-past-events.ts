import { setImmediate as yieldToOthers } from "node:timers/promises";
import { AppError, messageOf, parseOrRefuse } from "@/lib/platform/errors";
import { readObject } from "../parse-event";
import { type PastEvent, pastEventSchema } from "./past-event";

export const BACKFILL_LIMITS = { bytes: 50_000_000, lines: 200_000, lineLength: 100_000 };

function readLine(line: string, number: number): PastEvent {
  try {
    if (line.length > BACKFILL_LIMITS.lineLength)
      throw new Error(`Longer than ${BACKFILL_LIMITS.lineLength} characters`);
    const body = readObject(line);
    if (!body) throw new Error("Not a JSON object");
    return parseOrRefuse(pastEventSchema, body);
  } catch (error) {
    const details = [{ field: `line ${number}`, message: messageOf(error) }];
    throw new AppError("invalid", `Line ${number}: ${messageOf(error)}. No event was stored.`, { details });
  }
}

/** Reads NDJSON whole, so that a bad line is found before anything is stored. Blank lines are skipped. */
export async function readPastEvents(ndjson: string): Promise<PastEvent[]> {
  const lines = ndjson.trimEnd().split(/\r\n?|\n/, BACKFILL_LIMITS.lines + 1);
  if (lines.length > BACKFILL_LIMITS.lines) {
    throw new AppError("too_large", `A request holds at most ${BACKFILL_LIMITS.lines.toLocaleString("en")} lines.`);
  }
  const events: PastEvent[] = [];
  for (const [index, line] of lines.entries()) {
    // This process also answers live events.
    if (index % 1000 === 999) await yieldToOthers();
    if (line.trim()) events.push(readLine(line.trim(), index + 1));
  }
  return events;
}
