import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import type { Annotation, Site } from "@/lib/platform/prisma/client";
import { AnnotationGranularity } from "@/lib/platform/prisma/enums";
import { labelSchema } from "@/lib/platform/text/user-text";

const MAX_NOTE_BYTES = 255;

export const annotationFields = z.object({
  note: labelSchema(MAX_NOTE_BYTES).refine(
    (note) => Buffer.byteLength(note) <= MAX_NOTE_BYTES,
    `Must be at most ${MAX_NOTE_BYTES} bytes`,
  ),
  type: z.enum(["site", "personal"]).describe("A personal note is shown to its owner alone."),
  granularity: z.enum(AnnotationGranularity).describe("Unless given, minute if the datetime has a time."),
  datetime: z.string().max(40).describe("A date, or a time. Without an offset it is in the site's zone."),
  shared: z.boolean().describe("Shows a site note on shared and public dashboards too."),
});

/** What the chart needs of any note. */
export const markSchema = z.object({
  note: z.string(),
  granularity: z.enum(AnnotationGranularity),
  datetime: z.string().describe("A date, or a time in UTC."),
  local_datetime: z.string().describe("The same on the site's clock, as the Stats API labels its buckets."),
});

export const annotationSchema = markSchema.extend({
  id: z.int(),
  type: annotationFields.shape.type,
  shared: z.boolean(),
});

export type Mark = z.output<typeof markSchema>;
export type AnnotationView = z.output<typeof annotationSchema>;

type Moment = Pick<Annotation, "granularity" | "datetime">;

const WRITTEN_TIME = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

function parseMoment(text: string, timezone: string, wanted?: AnnotationGranularity): Moment | undefined {
  const [, date, time, offset] = WRITTEN_TIME.exec(text.trim()) ?? [];
  // Years past these would not survive a shift of zone.
  if (!date || date < "1970" || date >= "9999") return undefined;
  const granularity = wanted ?? (time ? "minute" : "date");
  if (granularity === "date") return { granularity, datetime: new Date(Temporal.PlainDate.from(date).toString()) };
  const written = date + (time ?? "");
  const instant = offset
    ? Temporal.Instant.from(written)
    : Temporal.PlainDateTime.from(written).toZonedDateTime(timezone).toInstant();
  return {
    granularity,
    datetime: new Date(instant.round({ smallestUnit: "minute", roundingMode: "floor" }).epochMilliseconds),
  };
}

export function readMoment(text: string, { timezone }: Site, granularity?: AnnotationGranularity): Moment {
  try {
    const moment = parseMoment(text, timezone, granularity);
    if (moment) return moment;
  } catch (error) {
    // Temporal refuses a day or an hour that does not exist.
    if (!(error instanceof RangeError)) throw error;
  }
  throw fieldError("invalid", "datetime", "Give a date such as 2026-03-05, or a time such as 2026-03-05T14:30.");
}

export function presentMark({ timezone }: Site, { note, granularity, datetime }: Moment & { note: string }): Mark {
  const date = datetime.toISOString().slice(0, 10);
  if (granularity === "date") return { note, granularity, datetime: date, local_datetime: date };
  const instant = Temporal.Instant.fromEpochMilliseconds(datetime.getTime());
  const local = instant.toZonedDateTimeISO(timezone).toPlainDateTime().toString({ smallestUnit: "second" });
  return {
    note,
    granularity,
    datetime: instant.toString({ smallestUnit: "second" }),
    local_datetime: local.replace("T", " "),
  };
}

export function presentAnnotation(site: Site, stored: Annotation): AnnotationView {
  return {
    id: stored.id,
    type: stored.ownerId ? "personal" : "site",
    shared: stored.isShared,
    ...presentMark(site, stored),
  };
}
