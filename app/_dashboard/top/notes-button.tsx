import { StickyNote } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Button } from "@/app/_ui/button";
import { Dialog } from "@/app/_ui/dialog";
import { SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import { Row, Rows } from "@/app/_ui/rows";
import type { AnnotationView } from "@/lib/annotations/annotation";
import { type Noting, useDashboard } from "../context";
import type { Note } from "./notes";

const AUDIENCES = { site: "Everyone in the team", shared: "The team and shared dashboards", personal: "Only me" };

function audienceOf({ shared, type }: AnnotationView): keyof typeof AUDIENCES {
  return shared ? "shared" : type;
}

function fieldsOf({ note, date, time, audience }: FormValues): object {
  const type = audience === "personal" ? "personal" : "site";
  return { note, type, shared: audience === "shared", datetime: time ? `${date}T${time}` : date };
}

function NoteForm({ noting, annotation }: { noting: Noting; annotation?: AnnotationView }): ReactNode {
  const { site, view, editing } = useDashboard();
  const { days, today } = view.timeframe;
  const [date, time] = annotation?.local_datetime.slice(0, 16).split(" ") ?? [
    days && days[1] < today ? days[1] : today,
  ];
  const audiences = Object.entries(AUDIENCES).filter(([audience]) => editing || audience === "personal");
  const save = annotation ? noting.updateAnnotation : noting.createAnnotation;
  return (
    <Form
      action={(values) => save({ ...fieldsOf(values), domain: site.domain, id: annotation?.id })}
      fieldNames={{ datetime: "date", shared: "audience", type: "audience" }}
    >
      <TextField
        name="note"
        label="Note"
        maxLength={255}
        defaultValue={annotation?.note}
        placeholder="Launched the new pricing"
      />
      <div className="grid grid-cols-2 gap-3">
        <TextField name="date" label="Date" type="date" defaultValue={date} />
        <TextField name="time" label="Time" type="time" defaultValue={time} optional />
      </div>
      <SelectField name="audience" label="Shown to" defaultValue={annotation && audienceOf(annotation)}>
        {audiences.map(([audience, label]) => (
          <option key={audience} value={audience}>
            {label}
          </option>
        ))}
      </SelectField>
      <SubmitButton>Save note</SubmitButton>
    </Form>
  );
}

function NoteRow({ note, onEdit }: { note: Note; onEdit(annotation: AnnotationView): void }): ReactNode {
  const { site, editing, noting } = useDashboard();
  const time = note.local_datetime.slice(0, 16);
  if (!("id" in note)) return <Row title={note.note} detail={`${time} · From the audit log`} />;
  if (!noting) return <Row title={note.note} detail={time} />;
  return (
    <Row title={note.note} detail={`${time} · ${AUDIENCES[audienceOf(note)]}`}>
      {(editing || note.type === "personal") && (
        <>
          <Button size="small" onClick={() => onEdit(note)}>
            Edit
          </Button>
          <ActionButton
            variant="ghost"
            action={() => noting.deleteAnnotation({ domain: site.domain, id: note.id })}
            confirm={{ title: "Delete this note?", description: note.note }}
          >
            Delete
          </ActionButton>
        </>
      )}
    </Row>
  );
}

export function NotesButton({ notes }: { notes: Note[] }): ReactNode {
  const { noting } = useDashboard();
  const [shown, setShown] = useState<"list" | "new" | AnnotationView>();
  const close = (): void => setShown(undefined);
  if (!noting && notes.length === 0) return null;
  const listed = notes.map((note, position) => ({ note, position }));
  return (
    <>
      <Button variant="ghost" size="small" onClick={() => setShown(notes.length > 0 ? "list" : "new")}>
        <StickyNote aria-hidden />
        <span className="max-sm:sr-only">{notes.length > 0 ? `Notes (${notes.length})` : "Add note"}</span>
      </Button>
      {shown === "list" && (
        <Dialog title="Notes in this period" onClose={close}>
          <div className="-mx-5 border-y">
            <Rows>
              {listed.map(({ note, position }) => (
                <NoteRow key={"id" in note ? note.id : `logged ${position}`} note={note} onEdit={setShown} />
              ))}
            </Rows>
          </div>
          {noting && (
            <Button className="mt-4" onClick={() => setShown("new")}>
              Add note
            </Button>
          )}
        </Dialog>
      )}
      {shown && shown !== "list" && noting && (
        <Dialog title={shown === "new" ? "Add note" : "Edit note"} onClose={close}>
          <NoteForm noting={noting} annotation={shown === "new" ? undefined : shown} />
        </Dialog>
      )}
    </>
  );
}
