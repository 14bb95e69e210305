import { z } from "zod";
import { DAY } from "@/lib/platform/durations";

const MAX_LISTED = 1000;

export const LEFT_OUT_REASONS = {
  native_data: "the site has its own data from then on",
  already_imported: "already covered by an earlier import",
  repeated: "already covered by another file of this import",
  future: "in the future",
  expired: "older than the site keeps data",
};

export type LeftOutReason = keyof typeof LEFT_OUT_REASONS;

export const reportSchema = z.object({
  skipped: z.int().default(0).describe("Rows that were refused or left out."),
  problems: z
    .array(z.object({ file: z.string(), line: z.int(), message: z.string() }))
    .default([])
    .describe(`The first ${MAX_LISTED} refused rows.`),
  days_left_out: z
    .array(
      z.object({ from: z.string(), to: z.string(), reason: z.enum(Object.keys(LEFT_OUT_REASONS) as LeftOutReason[]) }),
    )
    .default([]),
  notes: z.array(z.string()).default([]),
});

export type ImportReport = z.output<typeof reportSchema>;

export function dateOfDay(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

export function describeLeftOut({ from, to, reason }: ImportReport["days_left_out"][number]): string {
  return `Left out ${from === to ? from : `${from} to ${to}`}: ${LEFT_OUT_REASONS[reason]}.`;
}

/** What an import has taken and left so far. It is plain data, so that a checkpoint can hold it. */
export interface Tally {
  rows: number;
  skipped: number;
  firstDay?: number;
  lastDay?: number;
  hasScrollDepth: boolean;
  leftOut: Record<number, LeftOutReason>;
  problems: ImportReport["problems"];
  notes: string[];
}

export class Findings {
  tally: Tally = { rows: 0, skipped: 0, hasScrollDepth: false, leftOut: {}, problems: [], notes: [] };

  takeRow(day: number): void {
    this.tally.rows++;
    this.tally.firstDay = Math.min(day, this.tally.firstDay ?? day);
    this.tally.lastDay = Math.max(day, this.tally.lastDay ?? day);
  }

  leaveOut(day: number, reason: LeftOutReason): void {
    this.tally.skipped++;
    this.tally.leftOut[day] = reason;
  }

  refuse(file: string, line: number, message: string): void {
    this.tally.skipped++;
    if (this.tally.problems.length < MAX_LISTED) this.tally.problems.push({ file, line, message });
  }

  note(text: string): void {
    if (this.tally.notes.length < MAX_LISTED && !this.tally.notes.includes(text)) this.tally.notes.push(text);
  }

  report(): ImportReport {
    const { skipped, problems, notes, leftOut } = this.tally;
    const stretches: ImportReport["days_left_out"] = [];
    for (const [day, reason] of Object.entries(leftOut)) {
      const [latest, date] = [stretches.at(-1), dateOfDay(Number(day))];
      if (latest?.reason === reason && latest.to === dateOfDay(Number(day) - 1)) latest.to = date;
      else stretches.push({ from: date, to: date, reason });
    }
    return {
      skipped,
      problems: problems.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line),
      notes,
      days_left_out: stretches,
    };
  }
}
