import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { loginPath } from "@/app/_server/return-path";
import { currentUser, requireAccountHolder } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { ButtonLink } from "@/app/_ui/button";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { NewPasswordField, OtherWays, ProviderButtons } from "@/app/(auth)/parts";
import { StepForm } from "@/app/(auth)/step-form";
import { type DeadEnd, previewInvitation } from "@/lib/organizations/cross-tenant/received-invitations";
import { issuerAccepts } from "@/lib/sso/cross-tenant/find-issuer";
import { acceptInvitationAction } from "../actions";

export const metadata: Metadata = { title: "Invitation" };

const DEAD_ENDS: Record<DeadEnd, [title: string, description: string]> = {
  invalid: [
    "This invitation link is not valid",
    "Check that you copied all of it. Resending an invitation replaces its links.",
  ],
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

function InvitedAddress({ email }: { email: string }): ReactNode {
  return <TextField name="email" label="Email" value={email} autoComplete="username" readOnly className="bg-subtle" />;
}

async function WaysIn({
  token,
  email,
  hasAccount,
}: {
  token: string;
  email: string;
  hasAccount: boolean;
}): Promise<ReactNode> {
  const next = `/invitations/${token}`;
  return (
    <div>
      {hasAccount ? (
        <StepForm step="password" values={{ next }}>
          <InvitedAddress email={email} />
          <TextField name="password" label="Password" type="password" autoComplete="current-password" autoFocus />
          <SubmitButton>Sign in to accept</SubmitButton>
        </StepForm>
      ) : (
        <StepForm step="join" values={{ token }}>
          <InvitedAddress email={email} />
          <TextField name="name" label="Name" autoComplete="name" autoFocus />
          <NewPasswordField />
          <SubmitButton>Create account and join</SubmitButton>
        </StepForm>
      )}
      <OtherWays>
        <ProviderButtons next={next} />
        {(await issuerAccepts(token, email)) && (
          <StepForm step="sso" values={{ email }}>
            <SubmitButton variant="secondary">Use your organization's sign-in</SubmitButton>
          </StepForm>
        )}
        {hasAccount && <ButtonLink href={loginPath(next)}>Other ways to sign in</ButtonLink>}
      </OtherWays>
    </div>
  );
}

export default async function InvitationPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const user = await currentUser();
  const preview = await previewInvitation(token, user);
  if (preview.state !== "open")
    return <DeadEndPage state={preview.state} here={`/invitations/${token}`} email={user?.email} />;
  if (user) await requireAccountHolder();

  const { organization, inviter, email, role } = preview.offer;
  return (
    <FocusPage title={`Join ${organization}`} description={`${inviter} invited ${email} as ${role}.`}>
      <div className="grid gap-2">
        {user ? (
          <ActionButton action={acceptInvitationAction.bind(null, { token })} variant="primary" size="normal">
            Accept invitation
          </ActionButton>
        ) : (
          <WaysIn token={token} email={email} hasAccount={preview.hasAccount} />
        )}
        <StepForm step="decline" values={{ token }}>
          <SubmitButton variant="ghost">Decline</SubmitButton>
        </StepForm>
      </div>
    </FocusPage>
  );
}
