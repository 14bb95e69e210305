import { AppError } from "@/lib/platform/errors";
import type { Importer } from "./importer";
import { openTables, type ReadContext, type Table } from "./read/open-tables";
import type { LocalFile } from "./read/unpack";
import * as sources from "./sources";

const IMPORTERS: Importer[] = Object.values(sources);

/** Exports that look right but hold no history, and what to fetch instead. */
const DEAD_ENDS: { fits(table: Table): boolean; advice: string }[] = [
  {
    fits: ({ preamble, layout }) =>
      [...preamble, ...layout.header].some((line) => /^"?#\s*(-{5}|Start date:)/.test(line)),
    advice:
      "is a report downloaded from Google Analytics 4, whose totals cannot be split into days. Import the GA4 property through the Data API instead.",
  },
  {
    fits: ({ layout }) =>
      layout.has("visitors") && (layout.has("date") ? layout.has("bounce_rate") : layout.has("name")),
    advice:
      "comes from the download button on Plausible's dashboard, which gives averages and top lists without dates. Fetch the full export instead: in Plausible, Site settings, Imports & Exports, Export Data.",
  },
  {
    fits: ({ layout }) => layout.has("x", "y"),
    advice:
      "holds Umami's totals, which have no dates. Fetch the raw export instead, with website_event.csv: from Umami Cloud's data export, or from your own database.",
  },
];

export function importerNamed(name: string): Importer {
  const importer = IMPORTERS.find((candidate) => candidate.name === name);
  if (!importer) throw new AppError("invalid", `There is no importer named ${name}.`);
  return importer;
}

function unknownFile([table]: Table[]): AppError {
  if (!table?.layout.header.length) return new AppError("invalid", `${table?.layout.name ?? "The archive"} is empty.`);
  const columns = table.layout.header.slice(0, 6).join(", ").replace(/\p{C}/gu, "").slice(0, 120);
  return new AppError(
    "invalid",
    `${table.layout.name} is not an export that Gatehouse knows (it begins: ${columns}). A site takes Plausible's full export, Umami's raw export or Gatehouse's own. Links are imported on the Links page.`,
  );
}

/** Opens an upload and finds the importer that it is for, with the files that it will read. */
export async function detectSource(
  target: "site" | "links",
  files: LocalFile[],
  context: Omit<ReadContext, "knownColumns">,
): Promise<{ importer: Importer; tables: Table[] }> {
  const candidates = IMPORTERS.filter(({ kind }) => (kind === "links") === (target === "links"));
  const knownColumns = [...candidates.flatMap((one) => one.files?.columns ?? []), "x", "y"];
  const all = await openTables(files, { ...context, knownColumns });
  const deadEndOf = (table: Table): string | undefined =>
    target === "site" ? DEAD_ENDS.find(({ fits }) => fits(table))?.advice : undefined;
  const usable = all.filter((table) => !deadEndOf(table));
  const [importer, other] = candidates.filter((one) => usable.some((table) => one.files?.recognises(table)));
  if (!importer) {
    const wrong = all.find(deadEndOf);
    throw wrong ? new AppError("invalid", `${wrong.layout.name} ${deadEndOf(wrong)}`) : unknownFile(all);
  }
  if (other)
    throw new AppError(
      "invalid",
      `These files come from both ${importer.label} and ${other.label}. Import one at a time.`,
    );
  const tables = usable.filter((table) => importer.files?.recognises(table));
  for (const { layout } of all.filter((table) => !tables.includes(table))) {
    context.note(`${layout.name} was not read: it holds nothing that can be imported.`);
  }
  return { importer, tables };
}
