import { z } from "zod";

const EARLIEST = Date.parse("0001-01-01T00:00:00Z");
const LATEST = Date.parse("9999-12-31T23:59:59.999Z");
const OUT_OF_RANGE = "Must lie between the years 1 and 9999";

/** ISO 8601 has a year 0, and an offset can push a time past 9999. Neither can be stored. */
function isStorable(text: string): boolean {
  const time = Date.parse(text);
  // Text that is no time at all gets its error from another check.
  return Number.isNaN(time) || (time >= EARLIEST && time <= LATEST);
}

/** Python and SQL write a space for the T or no colon in the offset, and a query string turns its plus into a space. */
function respelled(text: string): string {
  return text
    .replace(/^(\d{4}-\d\d-\d\d) /, "$1T")
    .replace(
      /(T[\d:.]+) ?([ +-])(\d\d):?(\d\d)?$/,
      (_, time, sign, hours, minutes = "00") => `${time}${sign === "-" ? "-" : "+"}${hours}:${minutes}`,
    );
}

export const timeInput = z
  .string()
  .overwrite(respelled)
  .check(
    z.iso.datetime({ offset: true, error: "Must be an ISO 8601 time with its zone, such as 2026-03-05T09:15:00Z" }),
  )
  .refine(isStorable, OUT_OF_RANGE);

export const dateInput = z.iso.date().refine(isStorable, OUT_OF_RANGE);
