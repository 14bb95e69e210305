import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireAccountHolder } from "../_server/session";
import { ActionButton } from "../_ui/action-button";
import { Badge } from "../_ui/badge";
import { Section } from "../_ui/card";
import { DialogButton } from "../_ui/dialog";
import { TextField } from "../_ui/fields";
import { Form, SubmitButton } from "../_ui/form";
import { Time } from "../_ui/time";
import { whereMailGoes } from "../(auth)/parts";
import {
  cancelAccountDeletionAction,
  deleteAccountAction,
  renameAccountAction,
  requestEmailChangeAction,
  requestEmailConfirmationAction,
} from "./actions";

export const metadata: Metadata = { title: "Profile" };

function DeleteAccount({ email }: { email: string }): ReactNode {
  const description =
    "You are signed out everywhere and your API keys stop at once. For 14 days you can sign in and keep the account.";
  return (
    <Section
      title="Delete account"
      description={description}
      actions={
        <DialogButton label="Delete account" variant="danger" title="Delete your account?" description={description}>
          <Form action={deleteAccountAction}>
            <TextField name="confirmation" label={`Type ${email} to confirm`} autoComplete="off" />
            <SubmitButton variant="danger">Delete account</SubmitButton>
          </Form>
        </DialogButton>
      }
    />
  );
}

export default async function ProfilePage(): Promise<ReactNode> {
  const { name, email, emailVerified, deleteAt } = await requireAccountHolder();
  const sent = `A confirmation link ${whereMailGoes()}`;
  return (
    <>
      {deleteAt && (
        <Section
          title="This account is scheduled for deletion"
          description={
            <>
              It will be deleted on <Time value={deleteAt.toISOString()} />. Until you keep it, it cannot enter any
              organization.
            </>
          }
          actions={
            <ActionButton action={cancelAccountDeletionAction.bind(null, {})} variant="primary" size="normal">
              Keep my account
            </ActionButton>
          }
        />
      )}
      <Section title="Profile" description="Your teammates see this name.">
        <Form action={renameAccountAction} successMessage="Saved." className="max-w-sm">
          <TextField name="name" label="Name" defaultValue={name} autoComplete="name" />
          <SubmitButton className="justify-self-start">Save</SubmitButton>
        </Form>
      </Section>
      <Section
        title="Email address"
        description={
          <span className="wrap-anywhere">
            {email}{" "}
            <Badge tone={emailVerified ? "positive" : "warning"}>{emailVerified ? "Confirmed" : "Not confirmed"}</Badge>
          </span>
        }
      >
        <div className="grid max-w-sm gap-5">
          {!emailVerified && (
            <Form action={requestEmailConfirmationAction} successMessage={sent}>
              <SubmitButton variant="secondary" className="justify-self-start">
                Send confirmation link
              </SubmitButton>
            </Form>
          )}
          <Form action={requestEmailChangeAction} successMessage={sent}>
            <TextField
              name="email"
              label="New address"
              type="email"
              hint="Nothing changes until you follow the link sent to it."
            />
            <SubmitButton variant="secondary" className="justify-self-start">
              Change address
            </SubmitButton>
          </Form>
        </div>
      </Section>
      {!deleteAt && <DeleteAccount email={email} />}
    </>
  );
}
