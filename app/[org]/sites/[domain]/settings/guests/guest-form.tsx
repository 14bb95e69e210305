"use client";

import { type ReactNode, useState } from "react";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { Links, SentNote, Warnings } from "@/app/[org]/settings/members/invitation-dialogs";
import { GuestRoleField } from "@/app/[org]/settings/members/role-field";
import { putGuestAction } from "./actions";

export function InviteGuestForm({
  slug,
  domain,
  sendsMail,
}: {
  slug: string;
  domain: string;
  sendsMail: boolean;
}): ReactNode {
  const [result, setResult] = useState<{ email: string; status: string; url?: string; warnings: string[] }>();
  if (result) {
    const { email, status, url, warnings } = result;
    const note = (
      <>
        {url ? (
          <SentNote sendsMail={sendsMail} />
        ) : (
          <Notice>
            {email} is already {status === "invited" ? "invited" : "a guest"}.
          </Notice>
        )}
        <Warnings warnings={warnings} />
      </>
    );
    return <Links invitations={url ? [{ email, url }] : []} note={note} />;
  }
  return (
    <Form action={(values) => putGuestAction(slug, { ...values, site_id: domain })} onSuccess={setResult}>
      <TextField name="email" label="Email" type="email" autoComplete="off" />
      <GuestRoleField initial="viewer" />
      <SubmitButton>Send invitation</SubmitButton>
    </Form>
  );
}
