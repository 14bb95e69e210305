import { DAY } from "@/lib/platform/durations";
import { isAppError } from "@/lib/platform/errors";
import { storableText } from "@/lib/platform/text/user-text";
import { dateOfDay, type Tally } from "../findings";
import { type FreeDays, findFreeDays } from "../free-days";
import { type Ga4Answer, type Ga4Arguments, ga4Arguments, ga4Client } from "../ga4/ga4-client";
import { GA4_REPORTS, type Ga4Report, metricRequest } from "../ga4/ga4-reports";
import { defineImporter, ImportPaused, type ImportRun, siteOf } from "../importer";
import { readTime, Unreadable } from "../read/spellings";

const PAGE_ROWS = 50_000;
/** The Data API refuses anything earlier. */
const FIRST_DATE = "2015-08-14";
const PLACEHOLDERS = new Set(["(not set)", "(none)", "(not provided)", "(other)"]);
/** What GA4 calls the campaign of a visit that had none. */
const NO_CAMPAIGN = new Set(["(direct)", "(organic)", "(referral)"]);

interface Checkpoint {
  step: number;
  offset: number;
  tally: Tally;
}

/** It ends, by default, two days before it was asked for: GA4 still changes newer figures, which would shift its pages. */
function requestFor({ dimensions, metrics, dimensionFilter }: Ga4Report, given: Ga4Arguments, askedAt: Date): object {
  const names = ["date", ...dimensions];
  const endDate = given.end_date ?? dateOfDay(Math.floor(askedAt.getTime() / DAY) - 2);
  return {
    dateRanges: [{ startDate: given.start_date ?? FIRST_DATE, endDate }],
    dimensions: names.map((name) => ({ name })),
    metrics: [...new Set(Object.values(metrics))].map(metricRequest),
    dimensionFilter,
    orderBys: names.map((dimensionName) => ({ dimension: { dimensionName } })),
  };
}

function rowsOf(spec: Ga4Report, answer: Ga4Answer, offset: number, days: FreeDays): object[] {
  const [dimensions = [], metrics = []] = [answer.dimensionHeaders, answer.metricHeaders].map((headers) =>
    headers.map(({ name }) => name),
  );
  return answer.rows.flatMap(({ dimensionValues, metricValues }, index) => {
    // An empty source means a direct visit, which one that is "(not set)" need not be.
    function text(name: string): string {
      const value = dimensionValues[dimensions.indexOf(name)]?.value ?? "";
      if (name === "sessionCampaignName" && NO_CAMPAIGN.has(value)) return "";
      return (name === "sessionSource" ? value === "(direct)" : PLACEHOLDERS.has(value)) ? "" : storableText(value);
    }
    const time = readTime(text("date"));
    if (time instanceof Unreadable || !days.admit(time.local / DAY, spec.report)) return [];
    const counts = Object.entries(spec.metrics).map(([column, metric]) => [
      column,
      Math.max(0, Math.round(Number(metricValues[metrics.indexOf(metric)]?.value) || 0)),
    ]);
    return {
      report: spec.report,
      date: time.local / DAY,
      position: offset + index,
      ...spec.fieldsOf(text),
      ...Object.fromEntries(counts),
    };
  });
}

function noteCaveats(run: ImportRun, { report }: Ga4Report, { metadata }: Ga4Answer): void {
  const note = (text: string): void => run.findings.note(text);
  const name = report.replace("_", " ");
  if (metadata.dataLossFromOtherRow) note(`Google merged rare ${name} into one row.`);
  if (metadata.subjectToThresholding) note(`Google may have withheld small counts of ${name}.`);
  if (metadata.samplingMetadatas?.length) note(`Google estimated ${name} from a sample.`);
  if (metadata.timeZone && metadata.timeZone !== siteOf(run).timezone)
    note(`These days are in the property's time zone, ${metadata.timeZone}.`);
}

export const ga4Importer = defineImporter({
  name: "ga4",
  label: "Google Analytics 4",
  kind: "totals",
  arguments: ga4Arguments,
  async beforeStart(_, given) {
    try {
      for (const spec of GA4_REPORTS.slice(0, 1))
        await ga4Client(given)({ ...requestFor(spec, given, new Date()), limit: 1 });
    } catch (error) {
      // An outage or a spent quota is for the job to wait out.
      if (!(error instanceof ImportPaused) && !isAppError(error, "unavailable")) throw error;
    }
  },
  async run(run, given) {
    const saved = run.record.checkpoint as Checkpoint | null;
    if (saved) run.findings.tally = saved.tally;
    const runReport = ga4Client(given);
    const days = await findFreeDays(run);
    let { step, offset } = saved ?? { step: 0, offset: 0 };
    for (let spec = GA4_REPORTS[step]; spec; spec = GA4_REPORTS[step]) {
      const answer = await runReport({ ...requestFor(spec, given, run.record.createdAt), limit: PAGE_ROWS, offset });
      noteCaveats(run, spec, answer);
      const rows = { imported_totals: rowsOf(spec, answer, offset, days) };
      offset += answer.rows.length;
      if (answer.rows.length === 0 || offset >= answer.rowCount) [step, offset] = [step + 1, 0];
      const done = (step + offset / (answer.rowCount || 1)) / GA4_REPORTS.length;
      await run.save({ done, rows, checkpoint: { step, offset, tally: run.findings.tally } satisfies Checkpoint });
    }
  },
});
