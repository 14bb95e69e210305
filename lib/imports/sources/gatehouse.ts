import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { type Copy, copyRows } from "../copy-rows";
import { type ColumnType, RAW_COLUMNS, RAW_TIME_COLUMNS, type RawTable } from "../events-format";
import { type FreeDays, findFreeDays } from "../free-days";
import { defineImporter } from "../importer";
import { settleDateOrder, type Table } from "../read/open-tables";
import type { Row } from "../read/row";

const propsSchema = z.record(
  z.string(),
  z.string().refine((text) => text.isWellFormed()),
);

function rawTableOf({ layout }: Table): RawTable | undefined {
  if (!layout.has("visitor_id", "visit_id")) return undefined;
  return layout.has("timestamp", "name") ? "events" : layout.has("start", "is_bounce") ? "visits" : undefined;
}

function readProps(row: Row, column: string, text: string): Record<string, string> {
  try {
    const props = JSON.parse(text);
    propsSchema.parse(props);
    return props;
  } catch {
    throw row.problem(column, "must be a JSON object of texts");
  }
}

function readCell(row: Row, column: string, type: ColumnType): unknown {
  if (type === "text") return row.exact(column) || undefined;
  if (type === "time") return Math.floor(row.instant(column) / 1000);
  if (type === "count") return row.count(column, 2 ** 32 - 1);
  const text = row.text(column);
  if (type === "id") {
    if (/^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n) return text;
    throw row.problem(
      column,
      "must be an id of up to 20 digits. Spreadsheets round them: import the export as it came",
    );
  }
  if (!text) return undefined;
  if (type === "percent") return row.count(column, 255);
  if (type === "props") return readProps(row, column, text);
  if (type === "flag" && /^(true|false|1|0)$/i.test(text)) return /^(true|1)$/i.test(text);
  if (type === "amount" && /^-?\d{1,15}(\.\d{1,3})?$/.test(text)) return text;
  throw row.problem(column, type === "flag" ? "must be true or false" : "must be an amount such as 12.5");
}

function copyOf(from: Table, days: FreeDays): Copy {
  const into = rawTableOf(from) ?? "events";
  const columns = Object.entries(RAW_COLUMNS[into]);
  function convert(row: Row): object | undefined {
    const stored: Record<string, unknown> = {};
    for (const [column, type] of columns) stored[column] = readCell(row, column, type);
    if (into === "events" && !stored.name) throw row.problem("name", "is empty");
    const day = days.dayOf(Number(stored[RAW_TIME_COLUMNS[into]]));
    // Only events count as rows of the import.
    return (into === "events" ? days.admit(day) : !days.obstacle(day)) ? stored : undefined;
  }
  return { from, into, convert };
}

export const gatehouseImporter = defineImporter({
  name: "gatehouse",
  label: "Gatehouse",
  kind: "events",
  arguments: z.object({}),
  files: {
    columns: Object.values(RAW_COLUMNS).flatMap(Object.keys),
    recognises: (table) => rawTableOf(table) !== undefined,
  },
  beforeStart(tables) {
    if (tables.map(rawTableOf).sort().join() === "events,visits") return;
    throw new AppError(
      "invalid",
      "A Gatehouse export is one events.csv with its visits.csv. Import one site's ZIP at a time.",
    );
  },
  async run(run) {
    await settleDateOrder(run.tables, (table) => RAW_TIME_COLUMNS[rawTableOf(table) ?? "events"]);
    const days = await findFreeDays(run);
    await copyRows(
      run,
      run.tables.map((table) => copyOf(table, days)),
    );
  },
});
