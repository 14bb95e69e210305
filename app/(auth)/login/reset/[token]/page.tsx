import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { findAccountToken } from "@/lib/accounts/cross-tenant/find-token";
import { canBeTakenOverByMail } from "@/lib/accounts/cross-tenant/follow-sign-in-link";
import { DeadLinkPage, NewPasswordField } from "../../../parts";
import { StepForm } from "../../../step-form";

export const metadata: Metadata = { title: "Choose a new password" };

export default async function ResetPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const link = await findAccountToken(token, "reset_password");
  if (!link) return <DeadLinkPage retryAt="/login/reset" />;
  return (
    <FocusPage title="Choose a new password" description={`This signs ${link.user.email} out everywhere else.`}>
      <StepForm step="reset" values={{ token }}>
        {canBeTakenOverByMail(link.user) && (
          <Notice tone="warning">
            This address was never confirmed, so the account's linked providers and API keys end too.
          </Notice>
        )}
        <NewPasswordField label="New password" />
        <SubmitButton>Set password</SubmitButton>
      </StepForm>
    </FocusPage>
  );
}
