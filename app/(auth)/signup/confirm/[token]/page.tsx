import type { Metadata } from "next";
import type { ReactNode } from "react";
import { readCookie } from "@/app/_server/cookies";
import type { PageProps } from "@/app/_server/page-props";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { findSignUp } from "@/lib/accounts/cross-tenant/sign-up";
import { DeadLinkPage } from "../../../parts";
import { StepForm } from "../../../step-form";

export const metadata: Metadata = { title: "Confirm your address" };

export default async function ConfirmSignUpPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const waiting = await findSignUp(token, await readCookie("receipt"));
  if (!waiting) return <DeadLinkPage retryAt="/signup" />;
  return (
    <FocusPage title="Confirm your address" description={waiting.email}>
      <StepForm step="confirm-sign-up" values={{ token }}>
        {waiting.needsPassword && (
          <TextField
            name="password"
            label="Password"
            type="password"
            autoComplete="current-password"
            hint="The one that you chose when you signed up."
          />
        )}
        <SubmitButton>Confirm and continue</SubmitButton>
      </StepForm>
    </FocusPage>
  );
}
