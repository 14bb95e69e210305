"use client";

import { Upload } from "lucide-react";
import { type ReactNode, useState, useTransition } from "react";
import { formatCount } from "@/app/_ui/format";
import { Notice } from "@/app/_ui/notice";
import { useHydrated } from "@/app/_ui/use-hydrated";
import type { ingestLogs } from "@/lib/shield/operations";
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
      <label className="relative grid justify-items-center gap-2 rounded-lg border border-line-strong border-dashed p-8 text-center text-muted outline-accent focus-within:outline-2 hover:bg-subtle">
        <Upload className="size-5" aria-hidden />
        {isReading ? "Reading…" : "Drop a log here, or choose one"}
        <input
          type="file"
          disabled={!useHydrated() || isReading}
          onChange={({ target }) => tryLog(target.files?.[0])}
          className="absolute inset-0 w-full cursor-pointer opacity-0"
        />
      </label>
      {answer &&
        ("error" in answer ? <Notice tone="danger">{answer.error.message}</Notice> : <DryRunReport {...answer} />)}
    </div>
  );
}
