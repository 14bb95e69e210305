import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { findAccountToken } from "@/lib/accounts/cross-tenant/find-token";
import { canBeTakenOverByMail } from "@/lib/accounts/cross-tenant/follow-sign-in-link";
import { DeadLinkPage } from "../../../parts";
import { StepForm } from "../../../step-form";

export const metadata: Metadata = { title: "Sign in" };

/** Mail scanners follow links, so opening this page spends nothing. */
export default async function LinkPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const link = await findAccountToken(token, "magic_link");
  if (!link) return <DeadLinkPage retryAt="/login/link" />;
  return (
    <FocusPage title="Sign in to Gatehouse" description={link.user.email}>
      <StepForm step="link" values={{ token }}>
        {canBeTakenOverByMail(link.user) && (
          <Notice tone="warning">
            This address was never confirmed, so continuing removes the account's password, linked providers, sessions
            and API keys.
          </Notice>
        )}
        <SubmitButton>Continue</SubmitButton>
      </StepForm>
    </FocusPage>
  );
}
