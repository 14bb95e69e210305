import type { AnnotationView, Mark } from "@/lib/annotations/annotation";
import type { DashboardSite } from "@/lib/dashboard/dashboard-site";
import type { QueryResponse } from "@/lib/stats/result/response-schema";

/** One that was written by hand, or one from the audit log. */
export type Note = AnnotationView | Mark;

/** The notes within a series' range, the latest first. All these times are on the site's clock, and compare as text. */
export function notesIn(site: DashboardSite, { query }: QueryResponse): Note[] {
  const [from = "", to = ""] = (query.date_range as string[]).map((time) => time.slice(0, 19).replace("T", " "));
  return [...site.annotations, ...site.logged_changes]
    .filter(({ local_datetime: time }) => time >= from.slice(0, time.length) && time <= to)
    .sort((a, b) => b.local_datetime.localeCompare(a.local_datetime));
}

/** By the position of the bucket that they fall in. */
export function notesByBucket(notes: Note[], labels: string[]): Map<number, Note[]> {
  const byBucket = new Map<number, Note[]>();
  for (const note of notes) {
    const index = Math.max(
      0,
      labels.findLastIndex((label) => label <= note.local_datetime),
    );
    byBucket.set(index, [...(byBucket.get(index) ?? []), note]);
  }
  return byBucket;
}
