"use client";

import { type ReactNode, useState } from "react";
import { FileDrop } from "@/app/_ui/file-drop";
import { Form, SubmitButton } from "@/app/_ui/form";
import { formatBytes } from "@/app/_ui/format";
import { ProgressBar } from "@/app/_ui/progress-bar";
import { ReadingFields } from "@/app/[org]/_transfers/reading-fields";
import { sendFiles } from "@/app/[org]/_transfers/send-files";

export function UploadForm({ endpoint }: { endpoint: string }): ReactNode {
  const [files, setFiles] = useState<File[]>([]);
  const [percent, setPercent] = useState<number>();
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  return (
    <Form
      action={(values) => sendFiles(endpoint, files, values, setPercent).finally(() => setPercent(undefined))}
      onSuccess={() => setFiles([])}
    >
      <FileDrop multiple onFiles={setFiles} disabled={percent !== undefined}>
        {files.length === 0 ? (
          "Drop a ZIP or CSV files here, or choose them"
        ) : (
          <span>
            <span className="font-medium text-ink">{files.length > 1 ? `${files.length} files` : files[0]?.name}</span>{" "}
            · {formatBytes(bytes)}
          </span>
        )}
      </FileDrop>
      {files.length > 0 && (
        <>
          <ReadingFields />
          {percent !== undefined && <ProgressBar label="Uploading" percent={percent} />}
          <SubmitButton className="justify-self-start">Import</SubmitButton>
        </>
      )}
    </Form>
  );
}
