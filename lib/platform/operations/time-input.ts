import { z } from "zod";

const EARLIEST = Date.parse("0001-01-01T00:00:00Z");
const LATEST = Date.parse("9999-12-31T23:59:59.999Z");
const OUT_OF_RANGE = "Must lie between the years 1 and 9999";

/** ISO 8601 has a year 0, and an offset can push a time past 9999. Neither can be stored. */
function isStorable(text: string): boolean {
  const time = Date.parse(text);
  return !(time < EARLIEST || time > LATEST);
}

export const timeInput = z.iso.datetime({ offset: true }).refine(isStorable, OUT_OF_RANGE);

export const dateInput = z.iso.date().refine(isStorable, OUT_OF_RANGE);
