import { z } from "zod";
import { channelOf } from "@/lib/ingest/enrich/channel";
import { regionName } from "@/lib/sites/places";
import { REPORTS, type Report } from "@/lib/stats/plan/imported-reports";
import { DIRECT } from "@/lib/stats/query/vocabulary";
import { BatchWriter } from "../batch-writer";
import { findFreeDays } from "../free-days";
import { defineImporter, shareRead } from "../importer";
import { plausibleColumns, storedColumn } from "../plausible-format";
import { settleDateOrder, type Table } from "../read/open-tables";
import { columnKey, type Row } from "../read/row";

const MAX_CITY_ID = 2 ** 32 - 1;

/** By its columns, since a file's name does not survive downloading and saving. */
function reportOf({ layout }: Table): Report | undefined {
  if (!layout.has("date") || layout.has("bounce_rate")) return undefined;
  const withDimensions = REPORTS.find((report) => {
    const { dimensions, counts } = plausibleColumns(report);
    return dimensions.some((name) => layout.has(name)) && counts.some((name) => layout.has(name));
  });
  const { counts } = plausibleColumns("visitors");
  const own = ["date", ...counts].map(columnKey);
  const isTopFigures =
    /visitors/i.test(layout.name) ||
    layout.header.every((name) => own.includes(columnKey(name)) || /^Column \d+$/.test(name));
  return withDimensions ?? (isTopFigures && counts.some((name) => layout.has(name)) ? "visitors" : undefined);
}

/** What our reports have and Plausible's files lack, or spell differently. */
function derivedFields(report: Report, row: Row): object | undefined {
  switch (report) {
    case "sources": {
      const [given, utm_source, utm_medium, utm_campaign] = ["source", "utm_source", "utm_medium", "utm_campaign"].map(
        (name) => row.text(name),
      );
      const source = given === DIRECT ? "" : given;
      return { source, channel: channelOf({ source, utm_source, utm_medium, utm_campaign }) };
    }
    case "pages":
      return { name: "pageview" };
    case "custom_events":
      return { props: { url: row.text("link_url") || undefined, path: row.text("path") || undefined } };
    case "locations": {
      const country = row.text("country");
      return {
        country: country === "ZZ" ? "" : country,
        region_name: regionName(row.text("region")),
        city: row.count("city", MAX_CITY_ID),
      };
    }
  }
}

function rowReader(report: Report): (row: Row, date: number) => object {
  const { dimensions, counts } = plausibleColumns(report);
  const texts = dimensions.filter((name) => name !== "link_url" && name !== "path");
  return (row, date) => {
    const totals: Record<string, unknown> = { report, date };
    for (const name of texts) totals[storedColumn(name)] = row.text(name) || undefined;
    for (const name of counts) totals[storedColumn(name)] = row.count(name);
    return Object.assign(totals, derivedFields(report, row));
  };
}

export const plausibleImporter = defineImporter({
  name: "plausible",
  label: "Plausible",
  kind: "totals",
  arguments: z.object({}),
  files: {
    columns: ["date", ...REPORTS.flatMap((report) => Object.values(plausibleColumns(report)).flat())],
    recognises: (table) => reportOf(table) !== undefined,
  },
  async run(run) {
    const { tables, findings } = run;
    await settleDateOrder(tables, () => "date");
    const days = await findFreeDays(run);
    const writer = new BatchWriter(run, "imported_totals");
    for (const report of REPORTS) {
      const read = rowReader(report);
      // The same file may have been downloaded twice, so a day is taken from the first that has it.
      const suppliers = new Map<number, Table>();
      for (const table of tables.filter((one) => reportOf(one) === report)) {
        for await (const rows of table.rows()) {
          for (const row of rows) {
            row.refuseExtraCells();
            const day = row.day("date");
            if (!suppliers.has(day)) suppliers.set(day, table);
            if (suppliers.get(day) !== table) findings.leaveOut(day, "repeated");
            else if (days.admit(day, report)) {
              writer.add(read(row, day));
              findings.tally.hasScrollDepth ||= row.count("total_scroll_depth_visits") > 0;
            }
          }
          await writer.flushIfFull(shareRead(tables));
        }
      }
    }
    await writer.flush(1);
  },
});
