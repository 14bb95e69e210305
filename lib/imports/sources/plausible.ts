import { z } from "zod";
import { channelOf } from "@/lib/ingest/enrich/channel";
import { regionName } from "@/lib/places/place-names";
import { REPORTS, type Report } from "@/lib/stats/plan/imported-reports";
import { DIRECT } from "@/lib/stats/query/vocabulary";
import { cityNamer } from "../city-names";
import { type Copy, copyRows } from "../copy-rows";
import { type FreeDays, findFreeDays } from "../free-days";
import { defineImporter, type ImportRun } from "../importer";
import { plausibleColumns, storedColumn } from "../plausible-format";
import { settleDateOrder, type Table } from "../read/open-tables";
import { columnKey, type Layout, type Row } from "../read/row";

const MAX_CITY_ID = 2 ** 32 - 1;
/** Plausible's older exports lack these, and no figure is wrong without them. */
const LATER_COLUMNS = /^total_/;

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
function derivedFields(report: Report, row: Row, nameCity: (id: number) => string | undefined): object | undefined {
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
      const [country, city] = [row.text("country"), row.count("city", MAX_CITY_ID)];
      const region_name = regionName(row.text("region"));
      return { country: country === "ZZ" ? "" : country, region_name, city, city_name: nameCity(city) };
    }
  }
}

function copiesOf(report: Report, { tables, findings }: ImportRun, days: FreeDays): Copy[] {
  const { dimensions, counts } = plausibleColumns(report);
  const texts = dimensions.filter((name) => name !== "link_url" && name !== "path");
  const nameCity = cityNamer();
  // The same file may have been downloaded twice, so a day is taken from the first that has it.
  const suppliers = new Map<number, Layout>();

  function convert(row: Row, position: number): object | undefined {
    const date = row.day("date");
    if (!suppliers.has(date)) suppliers.set(date, row.layout);
    if (suppliers.get(date) !== row.layout) return void findings.leaveOut(date, "repeated");
    if (!days.admit(date, report)) return undefined;
    const totals: Record<string, unknown> = { report, date, position };
    for (const name of texts) totals[storedColumn(name)] = row.text(name) || undefined;
    for (const name of counts) totals[storedColumn(name)] = row.count(name);
    // A breakdown by pageviews leaves out rows that have none, and every visit had at least one.
    if (counts.includes("pageviews") && !row.layout.has("pageviews"))
      totals.pageviews = totals.visits || totals.visitors;
    findings.tally.hasScrollDepth ||= Boolean(totals.total_scroll_depth_visits);
    return Object.assign(totals, derivedFields(report, row, nameCity));
  }

  const own = tables.filter((table) => reportOf(table) === report);
  for (const { layout } of own) {
    const missing = counts.filter((name) => !layout.has(name) && !LATER_COLUMNS.test(name));
    const outcome = missing.includes("pageviews")
      ? "Each visit counts as one pageview, and anything else that is missing as 0."
      : "That counts as 0.";
    if (missing.length > 0) findings.note(`${layout.name} has no column for ${missing.join(", ")}. ${outcome}`);
  }
  return own.map((from) => ({ from, into: "imported_totals", convert }));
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
    await settleDateOrder(run.tables, () => "date");
    const days = await findFreeDays(run);
    await copyRows(
      run,
      REPORTS.flatMap((report) => copiesOf(report, run, days)),
    );
  },
});
