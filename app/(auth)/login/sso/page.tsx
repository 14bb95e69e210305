import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { loginPath, returnPath } from "@/app/_server/return-path";
import { currentUser } from "@/app/_server/session";
import { ButtonLink } from "@/app/_ui/button";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { describeProviderRefusal } from "@/lib/accounts/providers";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import { BACK_TO_SIGN_IN, OtherWays } from "../../parts";
import { StepForm } from "../../step-form";

export const metadata: Metadata = { title: "Single sign-on" };

const TO_ORGANIZATIONS = (
  <Link href="/account/organizations" className="link">
    Your organizations
  </Link>
);

export default async function SsoPage({ searchParams }: PageProps): Promise<ReactNode> {
  const { error, required_by, next: wanted } = await searchParams;
  const next = returnPath(wanted);
  const user = await currentUser();
  const requiring = user ? (await listMyOrganizations(user, {})).find(({ slug }) => slug === required_by) : undefined;
  return (
    <FocusPage
      title="Single sign-on"
      description={
        requiring
          ? `${requiring.name} requires you to sign in through its own provider.`
          : "Your work address leads to your organization's provider."
      }
      footer={user ? TO_ORGANIZATIONS : BACK_TO_SIGN_IN}
    >
      <StepForm step="sso" values={{ next, organization: requiring?.slug }}>
        {error && <Notice tone="danger">{describeProviderRefusal(error)}</Notice>}
        {error === "has_account" && !user && (
          <ButtonLink href={loginPath("/login/sso")}>Sign in to connect them</ButtonLink>
        )}
        <TextField
          name="email"
          label="Work email"
          type="email"
          autoComplete="username"
          defaultValue={user?.email}
          readOnly={Boolean(requiring)}
          autoFocus
        />
        <SubmitButton>Continue</SubmitButton>
      </StepForm>
      {user && error && (
        <OtherWays>
          <StepForm step="sign-out">
            <SubmitButton variant="secondary">Sign out</SubmitButton>
          </StepForm>
        </OtherWays>
      )}
    </FocusPage>
  );
}
