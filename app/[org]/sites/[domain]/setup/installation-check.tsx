"use client";

import { type ReactNode, useState } from "react";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import type { InstallationCheck } from "@/lib/installation/check-installation";
import { checkInstallationAction } from "./actions";

export function InstallationCheckForm({ slug, domain }: { slug: string; domain: string }): ReactNode {
  const [check, setCheck] = useState<InstallationCheck>();
  return (
    <Form
      action={({ url }) => checkInstallationAction(slug, { domain, url })}
      onSuccess={setCheck}
      mayBeLeft
      className="mt-5 border-t pt-5"
    >
      <TextField
        name="url"
        label="Nothing arrives? Let us look at a page"
        placeholder={`https://${domain}/`}
        autoCapitalize="none"
        optional
      />
      {check?.ok && <Notice tone="positive">The snippet is installed correctly on {check.url}</Notice>}
      {check?.problems.map(({ code, message }) => (
        <Notice key={code} tone="warning">
          {message}
        </Notice>
      ))}
      <SubmitButton variant="secondary" className="justify-self-start">
        Check installation
      </SubmitButton>
    </Form>
  );
}
