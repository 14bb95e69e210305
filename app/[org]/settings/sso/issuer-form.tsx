"use client";

import type { ReactNode } from "react";
import { Disclosure } from "@/app/_ui/disclosure";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { wordsOf } from "@/app/_ui/form-values";
import type { SsoView } from "@/lib/sso/manage-connection";
import { RoleField } from "../members/role-field";
import { saveSsoAction } from "./actions";

export function IssuerForm({ slug, connection }: { slug: string; connection: SsoView["connection"] }): ReactNode {
  return (
    <Form
      action={(values) => saveSsoAction(slug, { ...values, email_claims: wordsOf(values.email_claims) })}
      successMessage="Saved."
      className="mt-5 max-w-lg"
    >
      <TextField
        name="issuer"
        label="Issuer URL"
        type="url"
        placeholder="https://id.example.com"
        defaultValue={connection?.issuer}
      />
      <TextField name="client_id" label="Client id" defaultValue={connection?.client_id} autoComplete="off" />
      <TextField
        name="client_secret"
        label="Client secret"
        type="password"
        autoComplete="new-password"
        placeholder={connection ? "Unchanged" : undefined}
        optional={connection !== null}
      />
      <RoleField
        name="default_role"
        label="Newcomers join as"
        ceiling="admin"
        initial={connection?.default_role ?? "viewer"}
      />
      <Disclosure title="Advanced">
        <TextField
          name="email_claims"
          label="Address claims"
          defaultValue={connection?.email_claims.join(", ") ?? "email"}
          hint="Tried in order. For Microsoft Entra: email, preferred_username."
        />
      </Disclosure>
      <SubmitButton className="justify-self-start">Save provider</SubmitButton>
    </Form>
  );
}
