import Link from "next/link";
import type { ReactNode } from "react";
import { MIN_PASSWORD_LENGTH } from "@/lib/accounts/passwords";
import { configuredProviders } from "@/lib/accounts/providers";
import { hasMailServer } from "@/lib/platform/mail/send-mail";
import { ButtonLink } from "../_ui/button";
import { TextField } from "../_ui/fields";
import { FocusPage } from "../_ui/focus-page";
import { SubmitButton } from "../_ui/form";
import { StepForm } from "./step-form";

export const BACK_TO_SIGN_IN: ReactNode = (
  <Link href="/login" className="link">
    Back to sign in
  </Link>
);

export function NewPasswordField({ label = "Password" }: { label?: string }): ReactNode {
  const hint = `At least ${MIN_PASSWORD_LENGTH} characters.`;
  return <TextField name="password" label={label} type="password" autoComplete="new-password" hint={hint} />;
}

export function ProviderButtons({ next }: { next?: string }): ReactNode {
  return configuredProviders().map(({ id, name }) => (
    <StepForm key={id} step="provider" values={{ provider: id, next }}>
      <SubmitButton variant="secondary">Continue with {name}</SubmitButton>
    </StepForm>
  ));
}

export function OtherWays({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-5 grid gap-2.5 border-t pt-5 empty:hidden">{children}</div>;
}

/** Ends a sentence about a message that has been queued. */
export function whereMailGoes(): string {
  return hasMailServer()
    ? "is on its way."
    : "has been saved in the server's data folder, as no mail server is set up. Ask whoever runs Gatehouse for it.";
}

export function RequestLinkForm({ step }: { step: "request-link" | "request-reset" }): ReactNode {
  return (
    <StepForm step={step} successMessage={`If that address has an account, a link ${whereMailGoes()}`}>
      <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
      <SubmitButton>Send link</SubmitButton>
    </StepForm>
  );
}

export function DeadLinkPage({ retryAt }: { retryAt: string }): ReactNode {
  return (
    <FocusPage
      title="This link no longer works"
      description="It has expired or has already been used."
      footer={BACK_TO_SIGN_IN}
    >
      <ButtonLink href={retryAt} variant="primary" className="w-full">
        Get a new link
      </ButtonLink>
    </FocusPage>
  );
}
