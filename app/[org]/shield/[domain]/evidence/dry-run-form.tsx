"use client";

import { type ReactNode, useState, useTransition } from "react";
import { Badge } from "@/app/_ui/badge";
import { FileDrop } from "@/app/_ui/file-drop";
import { counted, formatCount } from "@/app/_ui/format";
import { Notice } from "@/app/_ui/notice";
import type { ingestLogs } from "@/lib/shield/ingest-logs";
import { FORMAT_LABELS, type Format } from "@/lib/shield/logs/logged-request";
import { Evidence } from "../evidence-list";

type Report = Awaited<ReturnType<typeof ingestLogs>>;

const MOST_SHOWN = 200;

function describeHits(visitors: Report["visitors_hit"]): string {
  if (typeof visitors !== "number") return "To see how many real visitors that would hit, try today's log.";
  return `By today's lines, that would hit ${counted(visitors, "real visitor")}.`;
}

function DryRunReport(report: Report): ReactNode {
  const { accepted, skipped, probes, formats, warnings, would_ban = [], spared = [], visitors_hit } = report;
  const found = Object.keys(formats).map((format) => FORMAT_LABELS[format as Format]);
  return (
    <>
      {accepted > 0 && (
        <Notice>
          Read {counted(accepted, "line")} ({found.join("; ")}) with {counted(probes, "suspicious request")}, and
          skipped {formatCount(skipped)}. Would ban: {formatCount(would_ban.length)}.
          {would_ban.length > 0 && ` ${describeHits(visitors_hit)}`}
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} tone={accepted > 0 ? "warning" : "danger"}>
          {warning}
        </Notice>
      ))}
      <ul className="divide-y">
        {would_ban.slice(0, MOST_SHOWN).map(({ address, reason, evidence, visitors, spares_customer }) => (
          <li key={address} className="py-2.5">
            <div className="flex flex-wrap items-center gap-2">
              <code className="font-medium">{address}</code>
              {visitors > 0 && <Badge tone="warning">{counted(visitors, "visitor")} today</Badge>}
              {spares_customer && <Badge tone="accent">A customer's address: only shown a check</Badge>}
            </div>
            <Evidence reason={reason} evidence={evidence} />
          </li>
        ))}
        {spared.slice(0, MOST_SHOWN).map(({ address, reason }) => (
          <li key={address} className="py-2.5">
            <div className="flex flex-wrap items-center gap-2">
              <code className="font-medium">{address}</code>
              <Badge tone="neutral">Spared</Badge>
            </div>
            <Evidence reason={reason} evidence={[]} />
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
