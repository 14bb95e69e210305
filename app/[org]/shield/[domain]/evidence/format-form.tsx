"use client";

import { type ReactNode, useEffect, useState } from "react";
import { TextAreaField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { wordsOf } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { Time } from "@/app/_ui/time";
import type { ParsedLine } from "@/lib/shield/preview-line";
import type { ShieldView } from "@/lib/shield/shield-settings";
import { previewLineAction, updateShieldAction } from "../actions";

const TYPING_PAUSE_MS = 300;

type Preview = Awaited<ReturnType<typeof previewLineAction>>;

function LineFields({ line }: { line: ParsedLine }): ReactNode {
  const fields = {
    Client: line.is_proxy ? `${line.client} (only a proxy, so nobody could be banned)` : line.client,
    Time: <Time value={line.time} />,
    Host: line.host,
    Request: line.request,
    Status: line.status,
    Referrer: line.referer,
    "User agent": line.user_agent,
  };
  return (
    <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1 rounded-lg bg-subtle p-3 text-[13px]">
      {Object.entries(fields).map(([label, value]) => (
        <div key={label} className="contents">
          <dt className="text-muted">{label}</dt>
          <dd className="wrap-anywhere min-w-0">{value ?? "–"}</dd>
        </div>
      ))}
    </dl>
  );
}

export function FormatForm({ slug, domain, shield }: { slug: string; domain: string; shield: ShieldView }): ReactNode {
  const [format, setFormat] = useState(shield.log_format ?? "");
  const [line, setLine] = useState("");
  const [preview, setPreview] = useState<Preview>();

  useEffect(() => {
    if (!line.trim()) return setPreview(undefined);
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const answer = await previewLineAction(slug, { domain, line, log_format: format || null }).catch(() => undefined);
      if (isCurrent) setPreview(answer);
    }, TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [slug, domain, format, line]);

  return (
    <Form
      className="sm:col-span-2"
      successMessage="Saved."
      action={({ log_hosts }) =>
        updateShieldAction(slug, { domain, log_format: format || null, log_hosts: wordsOf(log_hosts) })
      }
    >
      <TextAreaField
        name="log_format"
        label="Log format"
        optional
        className="font-mono text-[13px]"
        hint="Paste your nginx log_format or Apache LogFormat."
        value={format}
        onChange={({ target }) => setFormat(target.value)}
      />
      <TextAreaField
        name="line"
        label="A line to try"
        optional
        className="font-mono text-[13px]"
        value={line}
        onChange={({ target }) => setLine(target.value)}
      />
      {preview?.data && <LineFields line={preview.data} />}
      {preview?.error && <Notice tone="warning">{preview.error.message}</Notice>}
      <TextField
        name="log_hosts"
        label="Other hosts of this site"
        optional
        hint={`Lines for ${domain} and its subdomains count already, and those for other hosts do not.`}
        defaultValue={shield.log_hosts.join(" ")}
      />
      <SubmitButton className="justify-self-start">Save</SubmitButton>
    </Form>
  );
}
