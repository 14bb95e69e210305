"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { ActionResult } from "@/app/_ui/action-result";
import { TextField } from "@/app/_ui/fields";
import { FileDrop } from "@/app/_ui/file-drop";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import type { LinkColumns } from "@/lib/imports/links/link-columns";
import type { LinkPreview } from "@/lib/imports/links/preview-links";
import { ReadingFields } from "../../_transfers/reading-fields";
import { sendFiles } from "../../_transfers/send-files";
import { ColumnPicker, PreviewRows } from "./link-preview";

/** Every change of a choice sends the file again, so typing waits for a pause. */
const PREVIEW_DELAY_MS = 250;

interface Draft {
  file: File;
  picked: LinkColumns;
  options: Record<string, string>;
}

function send<Answer>(endpoint: string, { file, picked, options }: Draft): Promise<ActionResult<Answer>> {
  return sendFiles(endpoint, [file], { ...options, columns: JSON.stringify(picked) });
}

function usePreview(endpoint: string, draft?: Draft): ActionResult<LinkPreview> | undefined {
  const [answer, setAnswer] = useState<{ file: File; result: ActionResult<LinkPreview> }>();
  useEffect(() => {
    if (!draft) return;
    let isLatest = true;
    const timer = setTimeout(async () => {
      const result = await send<LinkPreview>(`${endpoint}?preview`, draft);
      if (isLatest) setAnswer({ file: draft.file, result });
    }, PREVIEW_DELAY_MS);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [endpoint, draft]);
  return answer?.file === draft?.file ? answer?.result : undefined;
}

export function LinkImportForm({ endpoint }: { endpoint: string }): ReactNode {
  const [draft, setDraft] = useState<Draft>();
  const preview = usePreview(endpoint, draft);
  return (
    <div className="grid grid-cols-1 gap-5">
      <FileDrop onFiles={([file]) => setDraft(file && { file, picked: {}, options: {} })}>
        {draft ? (
          <span className="font-medium text-ink">{draft.file.name}</span>
        ) : (
          "Drop a CSV or Excel file here, or choose one"
        )}
        {draft && !preview && "Reading…"}
      </FileDrop>
      {draft && preview && (
        <Form action={() => send(endpoint, draft)} onSuccess={() => setDraft(undefined)} className="grid-cols-1 gap-5">
          {preview.error && <Notice tone="danger">{preview.error.message}</Notice>}
          {preview.data && (
            <ColumnPicker
              header={preview.data.header}
              columns={{ ...preview.data.columns, ...draft.picked }}
              onPick={(field, column) => setDraft({ ...draft, picked: { ...draft.picked, [field]: column } })}
            />
          )}
          <div
            className="grid gap-5"
            onChange={({ target }) => {
              const { name, value } = target as EventTarget as HTMLInputElement;
              setDraft({ ...draft, options: { ...draft.options, [name]: value } });
            }}
          >
            <div className="max-w-sm">
              <TextField
                name="domain"
                label="Domain for links without one"
                placeholder="go.example.com"
                autoCapitalize="none"
                hint="Left empty, they go on this instance's own."
                optional
              />
            </div>
            <ReadingFields />
          </div>
          {preview.data && <PreviewRows rows={preview.data.rows} />}
          <SubmitButton className="justify-self-start" disabled={!preview.data?.columns.url}>
            Import links
          </SubmitButton>
        </Form>
      )}
    </div>
  );
}
