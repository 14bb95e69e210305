"use client";

import { type ReactNode, use, useState } from "react";
import { Button } from "@/app/_ui/button";
import { CodeBlock } from "@/app/_ui/code-block";
import { CloseDialogContext } from "@/app/_ui/dialog";
import { CheckboxField, SelectField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { DAY, fromNow } from "@/lib/platform/durations";
import { createApiKeyAction } from "../actions";

const LIFETIMES_IN_DAYS = [7, 30, 90, 365];

function toInput({ name, site, days, scopes = ["*"] }: FormValues): object {
  return { name, site, scopes, expires_at: days ? fromNow(Number(days) * DAY).toISOString() : null };
}

export function NewKeyForm({ slug, scopes, sites }: { slug: string; scopes: string[]; sites: string[] }): ReactNode {
  const close = use(CloseDialogContext);
  const [secret, setSecret] = useState<string>();
  const [isLimited, setLimited] = useState(false);
  if (secret) {
    return (
      <div className="grid gap-4">
        <Notice tone="warning">Copy the key now. It is not shown again.</Notice>
        <CodeBlock code={secret} copyLabel="Copy key" />
        <Button onClick={() => close?.()}>Done</Button>
      </div>
    );
  }
  return (
    <Form action={(values) => createApiKeyAction(slug, toInput(values))} onSuccess={({ key }) => setSecret(key)}>
      <TextField name="name" label="Name" placeholder="Production server" />
      <SelectField name="access" label="Access" onChange={({ target }) => setLimited(target.value === "limited")}>
        <option value="all">Everything that my role allows</option>
        <option value="limited">Only the scopes that I choose</option>
      </SelectField>
      {isLimited && (
        <fieldset aria-label="Scopes" className="grid grid-cols-2 gap-2 rounded-lg border p-3 text-[13px]">
          {scopes.map((scope) => (
            <CheckboxField key={scope} name="scopes[]" value={scope} label={scope} />
          ))}
        </fieldset>
      )}
      {scopes.includes("exports:write") && (
        <Notice>
          {isLimited ? "The scope" : "This includes the scope"} exports:write{isLimited ? "" : ", which"} opens
          everything in the organization's archive, whatever other scopes the key has: events, links, visitors, members
          and the audit log.
        </Notice>
      )}
      <SelectField name="site" label="Site" hint="A key for one site can do nothing outside it." optional>
        <option value="">All sites</option>
        {sites.map((domain) => (
          <option key={domain}>{domain}</option>
        ))}
      </SelectField>
      <SelectField name="days" label="Expires" optional>
        <option value="">Never</option>
        {LIFETIMES_IN_DAYS.map((days) => (
          <option key={days} value={days}>{`In ${days} days`}</option>
        ))}
      </SelectField>
      <SubmitButton>Create key</SubmitButton>
    </Form>
  );
}
