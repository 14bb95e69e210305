"use client";

import { type ReactNode, useState, useTransition } from "react";
import { FileDrop } from "@/app/_ui/file-drop";
import { formatCount } from "@/app/_ui/format";
import { Notice } from "@/app/_ui/notice";
import type { ingestLogs } from "@/lib/shield/ingest-logs";
import { Evidence } from "../evidence-list";

type Report = Awaited<ReturnType<typeof ingestLogs>>;

const MOST_SHOWN = 200;

function DryRunReport({ accepted, skipped, unresolved, would_ban = [] }: Report): ReactNode {
  if (accepted === 0)
    return <Notice tone="danger">None of its {formatCount(skipped)} lines is in a supported format.</Notice>;
  return (
    <>
      <Notice>
        Read {formatCount(accepted)} lines and skipped {formatCount(skipped)}. Would ban:{" "}
        {formatCount(would_ban.length)}.
        {unresolved > 0 && ` ${formatCount(unresolved)} suspicious lines name only a proxy's address.`}
      </Notice>
      <ul className="divide-y">
        {would_ban.slice(0, MOST_SHOWN).map(({ address, ...verdict }) => (
          <li key={address} className="py-2.5">
            <code className="font-medium">{address}</code>
            <Evidence {...verdict} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function DryRunForm({ endpoint }: { endpoint: string }): ReactNode {
  const [isReading, startTransition] = useTransition();
  const [answer, setAnswer] = useState<Report | { error: { message: string } }>();

  function tryLog(file: File | undefined): void {
    if (!file) return;
    startTransition(async () => {
      const answering = fetch(endpoint, { method: "POST", body: file }).then((response) => response.json());
      setAnswer(await answering.catch(() => ({ error: { message: "The log could not be sent. Try again." } })));
    });
  }

  return (
    <div className="grid grid-cols-1 gap-3">
      <FileDrop disabled={isReading} onFiles={([file]) => tryLog(file)}>
        {isReading ? "Reading…" : "Drop a log here, or choose one"}
      </FileDrop>
      {answer &&
        ("error" in answer ? <Notice tone="danger">{answer.error.message}</Notice> : <DryRunReport {...answer} />)}
    </div>
  );
}
