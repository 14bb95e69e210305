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
import type { Role } from "@/lib/platform/operations/permissions";
import { inviteMembersAction, linkInvitationAction, resendInvitationAction } from "../actions";
import { RoleField } from "./role-field";

interface Context {
  slug: string;
  sendsMail: boolean;
}

function Links({ invitations, note }: { invitations: LinkedInvitation[]; note: ReactNode }): ReactNode {
  const close = use(CloseDialogContext);
  return (
    <div className="grid grid-cols-1 gap-4">
      {note}
      {invitations.map(({ id, email, url }) => (
        <div key={id}>
          <p className="wrap-anywhere mb-1.5 font-medium">{email}</p>
          <CodeBlock code={url} copyLabel="Copy link" />
        </div>
      ))}
      <Button onClick={() => close?.()}>Done</Button>
    </div>
  );
}

function SentNote({ sendsMail }: Pick<Context, "sendsMail">): ReactNode {
  return sendsMail ? (
    <Notice tone="positive">Sent by mail. You can also pass a link on yourself.</Notice>
  ) : (
    <Notice tone="warning">No mail server is set up, so pass each link on yourself.</Notice>
  );
}

function InviteForm({ slug, sendsMail, ceiling }: Context & { ceiling: Role }): ReactNode {
  const [result, setResult] = useState<{ data: LinkedInvitation[]; already_members: string[] }>();
  if (result) {
    const note = (
      <>
        {result.data.length > 0 && <SentNote sendsMail={sendsMail} />}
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
        hint="Up to 50, separated by commas or new lines."
        autoCapitalize="none"
      />
      <RoleField ceiling={ceiling} initial="member" />
      <SubmitButton>Send invitations</SubmitButton>
    </Form>
  );
}

export function InviteButton(props: Context & { ceiling: Role }): ReactNode {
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

export function RenewButton({ slug, sendsMail, id, resend }: Context & { id: string; resend?: boolean }): ReactNode {
  const [renewed, setRenewed] = useState<LinkedInvitation>();
  const action = resend ? resendInvitationAction : linkInvitationAction;
  const note = resend ? (
    <SentNote sendsMail={sendsMail} />
  ) : (
    <Notice>This replaces any link that was copied before.</Notice>
  );
  return (
    <>
      <Form action={() => action(slug, { id })} onSuccess={setRenewed}>
        <SubmitButton variant="ghost" size="small">
          {resend ? "Resend" : "Get link"}
        </SubmitButton>
      </Form>
      {renewed && (
        <Dialog title={resend ? "Invitation renewed" : "Invitation link"} onClose={() => setRenewed(undefined)}>
          <Links invitations={[renewed]} note={note} />
        </Dialog>
      )}
    </>
  );
}
