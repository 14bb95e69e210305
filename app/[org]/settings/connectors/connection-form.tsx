"use client";

import type { ReactNode } from "react";
import { CheckboxField, TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { ConnectorView } from "@/lib/connectors/list-connectors";
import { saveConnectionAction } from "./actions";

export function ConnectionForm({ slug, connector }: { slug: string; connector: ConnectorView }): ReactNode {
  return (
    <Form
      action={({ needs_consent, ...credentials }) =>
        saveConnectionAction(slug, { name: connector.name, needs_consent, credentials })
      }
    >
      {connector.credentials.map(({ secret, ...field }) => (
        <TextField key={field.name} {...field} type={secret ? "password" : "text"} autoComplete="off" />
      ))}
      <CheckboxField
        name="needs_consent"
        label="Only with consent"
        hint="Send a conversion only if the person has agreed. Nothing is ever sent for someone who has refused."
        defaultChecked={connector.needs_consent}
      />
      <SubmitButton>Save connection</SubmitButton>
    </Form>
  );
}
