import { Plus, X } from "lucide-react";
import type { ChangeEvent, ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { TextField } from "@/app/_ui/fields";
import { useFieldError } from "@/app/_ui/form";
import type { DraftRow } from "./draft";

interface DestinationRowsProps {
  /** The operation's field, whose refusals are shown here. */
  name: string;
  noun: string;
  rows: DraftRow[];
  /** What the button adds. */
  additions: Omit<DraftRow, "id">[];
  onChange(rows: DraftRow[]): void;
  detailField(props: { name: string; value: string; onChange(event: ChangeEvent<{ value: string }>): void }): ReactNode;
}

export function DestinationRows({
  name,
  noun,
  rows,
  additions,
  onChange,
  detailField,
}: DestinationRowsProps): ReactNode {
  const error = useFieldError(name);
  const edit = (id: number, changes: Partial<DraftRow>): void =>
    onChange(rows.map((row) => (row.id === id ? { ...row, ...changes } : row)));
  const nextId = Math.max(-1, ...rows.map(({ id }) => id)) + 1;
  return (
    <div className="grid gap-3 sm:col-span-2">
      {rows.map(({ id, url, detail }, index) => (
        <div key={id} className="grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)_auto] items-end gap-2">
          {detailField({
            name: `${name}-detail-${id}`,
            value: detail,
            onChange: ({ target }) => edit(id, { detail: target.value }),
          })}
          <TextField
            name={`${name}-url-${id}`}
            label={`URL of ${noun} ${index + 1}`}
            value={url}
            onChange={({ target }) => edit(id, { url: target.value })}
          />
          <Button
            variant="ghost"
            size="icon"
            aria-label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(rows.filter((row) => row.id !== id))}
          >
            <X aria-hidden />
          </Button>
        </div>
      ))}
      {error && <p className="text-[13px] text-danger">{error}</p>}
      <Button
        size="small"
        className="justify-self-start"
        onClick={() => onChange([...rows, ...additions.map((row, index) => ({ ...row, id: nextId + index }))])}
      >
        <Plus aria-hidden />
        Add {noun}
      </Button>
    </div>
  );
}
