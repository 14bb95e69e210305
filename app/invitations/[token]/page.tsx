import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { loginPath } from "@/app/_server/return-path";
import { currentUser } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { ButtonLink } from "@/app/_ui/button";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { NewPasswordField } from "@/app/(auth)/parts";
import { StepForm } from "@/app/(auth)/step-form";
import { type DeadEnd, previewInvitation } from "@/lib/organizations/cross-tenant/received-invitations";
import { acceptInvitationAction } from "../actions";

export const metadata: Metadata = { title: "Invitation" };

const DEAD_ENDS: Record<DeadEnd, [title: string, description: string]> = {
  invalid: ["This invitation link is not valid", "Check that you copied all of it. A newer link may have replaced it."],
  wrong_address: [
    "This invitation is for another address",
    "Sign out, then continue with the address that was invited.",
  ],
  expired: ["This invitation has expired", "Invitations last 7 days. Ask whoever invited you to send it again."],
  revoked: ["This invitation was withdrawn", "Ask an admin of the organization for a new one."],
  accepted: ["This invitation has been used", "If that was you, sign in to find the organization."],
  declined: ["This invitation was declined", "To join after all, ask for a new one."],
};

function DeadEndPage({ state, here, email }: { state: DeadEnd; here: string; email?: string }): ReactNode {
  const [title, description] = DEAD_ENDS[state];
  return (
    <FocusPage title={title} description={description} footer={email && `Signed in as ${email}`}>
      {state === "wrong_address" ? (
        <StepForm step="sign-out" values={{ next: here }}>
          <SubmitButton>Sign out</SubmitButton>
        </StepForm>
      ) : (
        <ButtonLink href="/" variant="primary" className="w-full">
          Go to Gatehouse
        </ButtonLink>
      )}
    </FocusPage>
  );
}

export default async function InvitationPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const here = `/invitations/${token}`;
  const user = await currentUser();
  const preview = await previewInvitation(token, user);
  if (preview.state !== "open") return <DeadEndPage state={preview.state} here={here} email={user?.email} />;

  const { organization, inviter, email, role } = preview.offer;
  const signInLink = (
    <>
      Already have an account?{" "}
      <Link href={loginPath(here)} className="link">
        Sign in
      </Link>
    </>
  );
  return (
    <FocusPage
      title={`Join ${organization}`}
      description={`${inviter} invited ${email} as ${role}.`}
      footer={!user && signInLink}
    >
      <div className="grid gap-2">
        {user ? (
          <ActionButton action={acceptInvitationAction.bind(null, { token })} variant="primary" size="normal">
            Accept invitation
          </ActionButton>
        ) : (
          <StepForm step="join" values={{ token }}>
            <TextField
              name="email"
              label="Email"
              value={email}
              autoComplete="username"
              readOnly
              className="bg-subtle"
            />
            <TextField name="name" label="Name" autoComplete="name" autoFocus />
            <NewPasswordField />
            <SubmitButton>Create account and join</SubmitButton>
          </StepForm>
        )}
        <StepForm step="decline" values={{ token }}>
          <SubmitButton variant="ghost">Decline</SubmitButton>
        </StepForm>
      </div>
    </FocusPage>
  );
}
