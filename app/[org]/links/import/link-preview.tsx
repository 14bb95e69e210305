import type { ReactNode } from "react";
import { SelectField } from "@/app/_ui/fields";
import { formatCount, withoutScheme } from "@/app/_ui/format";
import { type Column, Table } from "@/app/_ui/table";
import type { LinkColumns, LinkField } from "@/lib/imports/links/link-columns";
import type { LinkPreview } from "@/lib/imports/links/preview-links";

const FIELDS: [LinkField, string][] = [
  ["url", "Destination"],
  ["short_url", "Short link"],
  ["key", "Key"],
  ["domain", "Domain"],
  ["title", "Title"],
  ["tags", "Tags"],
  ["clicks", "Clicks"],
  ["created_at", "Created"],
  ["expires_at", "Expires"],
  ["archived", "Archived"],
];

const COLUMNS: Column<LinkPreview["rows"][number]>[] = [
  { header: "Line", cell: ({ line }) => <span className="text-muted tabular-nums">{line}</span> },
  {
    header: "Link",
    cell: ({ short_url, url = "", problem }) => (
      <div className="wrap-anywhere">
        {problem ? (
          <span className="text-danger">{problem}</span>
        ) : (
          <>
            <p className="font-medium">{short_url ? withoutScheme(short_url) : "A key will be generated"}</p>
            <p className="line-clamp-1 text-muted">{withoutScheme(url)}</p>
          </>
        )}
      </div>
    ),
  },
  { header: "Clicks", align: "right", cell: ({ clicks }) => clicks !== undefined && formatCount(clicks) },
];

interface ColumnPickerProps {
  header: string[];
  columns: LinkColumns;
  onPick(field: LinkField, column: string): void;
}

export function ColumnPicker({ header, columns, onPick }: ColumnPickerProps): ReactNode {
  return (
    <fieldset className="grid grid-cols-2 gap-4 md:grid-cols-5">
      <legend className="mb-3 font-semibold">Which column holds what</legend>
      {FIELDS.map(([field, label]) => (
        <SelectField
          key={field}
          name={`columns.${field}`}
          label={label}
          required={field === "url"}
          value={columns[field] ?? ""}
          onChange={({ target }) => onPick(field, target.value)}
        >
          <option value="">{field === "url" ? "Choose…" : "None"}</option>
          {[...new Set(header)].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </SelectField>
      ))}
    </fieldset>
  );
}

export function PreviewRows({ rows }: Pick<LinkPreview, "rows">): ReactNode {
  if (rows.length === 0) return null;
  return (
    <div>
      <h3 className="mb-3 font-semibold">The first rows</h3>
      <div className="rounded-xl border">
        <Table label="The first rows" columns={COLUMNS} rows={rows} keyOf={({ line }) => line} />
      </div>
    </div>
  );
}
