"use client";

import { UserPlus } from "lucide-react";
import { type ReactNode, use, useState } from "react";
import { Button } from "@/app/_ui/button";
import { CodeBlock } from "@/app/_ui/code-block";
import { CloseDialogContext, Dialog, DialogButton } from "@/app/_ui/dialog";
import { TextAreaField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import type { LinkedInvitation } from "@/lib/organizations/invitations/invitation";
import type { RoleOrGuest } from "@/lib/platform/operations/permissions";
import { inviteMembersAction, linkInvitationAction, resendInvitationAction } from "../actions";
import { RoleField } from "./role-field";

interface Context {
  slug: string;
  sendsMail: boolean;
}

export function Links({
  invitations,
  note,
}: {
  invitations: { email: string; url: string }[];
  note: ReactNode;
}): ReactNode {
  const close = use(CloseDialogContext);
  return (
    <div className="grid grid-cols-1 gap-4">
      {note}
      {invitations.map(({ email, url }) => (
        <div key={email}>
          <p className="wrap-anywhere mb-1.5 font-medium">{email}</p>
          <CodeBlock code={url} copyLabel="Copy link" />
        </div>
      ))}
      <Button onClick={() => close?.()}>Done</Button>
    </div>
  );
}

export function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  return warnings.map((warning) => (
    <Notice key={warning} tone="warning">
      {warning}
    </Notice>
  ));
}

export function SentNote({ sendsMail }: Pick<Context, "sendsMail">): ReactNode {
  return sendsMail ? (
    <Notice tone="positive">Sent by mail. You can also pass a link on yourself.</Notice>
  ) : (
    <Notice tone="warning">No mail server is set up, so pass each link on yourself.</Notice>
  );
}

function InviteForm({ slug, sendsMail, ceiling }: Context & { ceiling: RoleOrGuest }): ReactNode {
  const [result, setResult] = useState<{ data: LinkedInvitation[]; already_members: string[]; warnings: string[] }>();
  if (result) {
    const note = (
      <>
        {result.data.length > 0 && <SentNote sendsMail={sendsMail} />}
        <Warnings warnings={result.warnings} />
        {result.already_members.length > 0 && <Notice>Already members: {result.already_members.join(", ")}</Notice>}
      </>
    );
    return <Links invitations={result.data} note={note} />;
  }
  return (
    <Form action={(values) => inviteMembersAction(slug, values)} onSuccess={setResult}>
      <TextAreaField
        name="emails"
        label="Email addresses"
        hint="Up to 50, separated by commas or new lines. To show someone a single site, invite them as a guest in that site's settings."
        autoCapitalize="none"
      />
      <RoleField ceiling={ceiling} initial="member" />
      <SubmitButton>Send invitations</SubmitButton>
    </Form>
  );
}

export function InviteButton(props: Context & { ceiling: RoleOrGuest }): ReactNode {
  return (
    <DialogButton
      label={
        <>
          <UserPlus aria-hidden /> Invite
        </>
      }
      variant="primary"
      title="Invite people"
    >
      <InviteForm {...props} />
    </DialogButton>
  );
}

function ResendForm({ slug, sendsMail, id }: Context & { id: string }): ReactNode {
  const [renewed, setRenewed] = useState<LinkedInvitation>();
  if (renewed) return <Links invitations={[renewed]} note={<SentNote sendsMail={sendsMail} />} />;
  return (
    <Form action={() => resendInvitationAction(slug, { id })} onSuccess={setRenewed}>
      <SubmitButton>Resend</SubmitButton>
    </Form>
  );
}

export function ResendButton(props: Context & { id: string }): ReactNode {
  return (
    <DialogButton
      label="Resend"
      variant="ghost"
      size="small"
      title="Resend the invitation"
      description="It lasts another 7 days, and all of its earlier links stop working."
    >
      <ResendForm {...props} />
    </DialogButton>
  );
}

export function GetLinkButton({ slug, id }: { slug: string; id: string }): ReactNode {
  const [linked, setLinked] = useState<LinkedInvitation>();
  return (
    <>
      <Form action={() => linkInvitationAction(slug, { id })} onSuccess={setLinked}>
        <SubmitButton variant="ghost" size="small">
          Get link
        </SubmitButton>
      </Form>
      {linked && (
        <Dialog title="Invitation link" onClose={() => setLinked(undefined)}>
          <Links invitations={[linked]} note={<Notice>Links that were sent before go on working.</Notice>} />
        </Dialog>
      )}
    </>
  );
}
