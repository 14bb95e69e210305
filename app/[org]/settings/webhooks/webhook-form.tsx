"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { CheckboxField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { EVENT_TYPES } from "@/lib/webhooks/event-types";
import type { WebhookView } from "@/lib/webhooks/webhook-schema";
import { createWebhookAction, updateWebhookAction } from "./actions";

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
    <Form action={(values) => createWebhookAction(slug, values)} onSuccess={(created) => setSecret(created.secret)}>
      <WebhookFields />
      <SubmitButton>Add webhook</SubmitButton>
    </Form>
  );
}

export function EditWebhookForm({ slug, webhook }: { slug: string; webhook: WebhookView }): ReactNode {
  return (
    <Form action={(values) => updateWebhookAction(slug, { ...values, id: webhook.id })}>
      <WebhookFields webhook={webhook} />
      <CheckboxField name="enabled" label="Switched on" defaultChecked={webhook.enabled} />
      <SubmitButton>Save webhook</SubmitButton>
    </Form>
  );
}
