"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { Disclosure } from "@/app/_ui/disclosure";
import { CheckboxField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";
import { Notice } from "@/app/_ui/notice";
import { EVENT_TYPES } from "@/lib/webhooks/event-types";
import type { WebhookView } from "@/lib/webhooks/webhook-schema";
import { createWebhookAction, updateWebhookAction } from "./actions";

function toInput(values: FormValues, webhook?: WebhookView): object {
  const { "secret_header.name": name, "secret_header.value": value, ...fields } = values;
  const isUnchanged = !value && name === webhook?.secret_header_name;
  if (isUnchanged) return fields;
  return { ...fields, secret_header: name || value ? { name: name ?? "", value: value ?? "" } : null };
}

function WebhookFields({ webhook }: { webhook?: WebhookView }): ReactNode {
  return (
    <>
      <TextField
        name="url"
        label="URL"
        type="url"
        placeholder="https://example.com/hooks/gatehouse"
        defaultValue={webhook?.url}
      />
      <fieldset className="grid grid-cols-2 gap-2">
        <legend className="mb-2 font-medium">Events</legend>
        {EVENT_TYPES.map((type) => (
          <CheckboxField
            key={type}
            name="events[]"
            value={type}
            label={type}
            defaultChecked={webhook?.events.includes(type)}
          />
        ))}
      </fieldset>
      <Disclosure
        title="For a SIEM or log service"
        open={Boolean(webhook?.secret_header_name || webhook?.personal_fields)}
      >
        <TextField
          name="secret_header.name"
          label="Secret header"
          placeholder="Authorization"
          defaultValue={webhook?.secret_header_name ?? ""}
          autoComplete="off"
          optional
        />
        <TextField
          name="secret_header.value"
          label="Its value"
          type="password"
          placeholder={webhook?.secret_header_name ? "Unchanged" : undefined}
          autoComplete="new-password"
          optional
        />
        <div className="sm:col-span-2">
          <CheckboxField
            name="personal_fields"
            label="Send personal fields"
            hint="Audit events then carry labels, addresses and user agents. Erasure cannot reach what has been sent."
            defaultChecked={webhook?.personal_fields}
          />
        </div>
      </Disclosure>
    </>
  );
}

export function NewWebhookForm({ slug }: { slug: string }): ReactNode {
  const [secret, setSecret] = useState<string>();
  if (secret) {
    return (
      <div className="grid gap-3">
        <Notice tone="warning">Copy the signing secret now. It is not shown again.</Notice>
        <CodeBlock code={secret} />
      </div>
    );
  }
  return (
    <Form
      action={(values) => createWebhookAction(slug, toInput(values))}
      onSuccess={(created) => setSecret(created.secret)}
    >
      <WebhookFields />
      <SubmitButton>Add webhook</SubmitButton>
    </Form>
  );
}

export function EditWebhookForm({ slug, webhook }: { slug: string; webhook: WebhookView }): ReactNode {
  return (
    <Form action={(values) => updateWebhookAction(slug, { ...toInput(values, webhook), id: webhook.id })}>
      <WebhookFields webhook={webhook} />
      <CheckboxField name="enabled" label="Switched on" defaultChecked={webhook.enabled} />
      <SubmitButton>Save webhook</SubmitButton>
    </Form>
  );
}
