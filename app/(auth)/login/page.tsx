import { Building2, Fingerprint, Mail } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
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
import { settings } from "@/lib/platform/config/settings";
import { findIssuer } from "@/lib/sso/cross-tenant/find-issuer";
import { OtherWays, ProviderButtons } from "../parts";
import { StepForm } from "../step-form";

export const metadata: Metadata = { title: "Sign in" };

export default async function LoginPage({ searchParams }: PageProps): Promise<ReactNode> {
  const { error, next: wanted } = await searchParams;
  const next = returnPath(wanted);
  const user = await currentUser();
  if (user && error && user.session.confinedTo) redirect("/login/sso?error=failed");
  if (user) redirect(error ? "/account/security?error=failed" : next);
  const footer = (
    <>
      {settings().REGISTRATION === "open" && (
        <span className="mb-2 block">
          New here?{" "}
          <Link href="/signup" className="link">
            Create an account
          </Link>
        </span>
      )}
      <Link href="/support/report" prefetch={false} className="text-[13px] underline">
        Report a link
      </Link>
    </>
  );
  return (
    <FocusPage title="Sign in to Gatehouse" footer={footer}>
      <StepForm step="password" values={{ next }}>
        {error && <Notice tone="danger">{describeProviderRefusal(error)}</Notice>}
        <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
        <div className="relative">
          <TextField name="password" label="Password" type="password" autoComplete="current-password" />
          <Link href="/login/reset" className="link absolute top-0 right-0 text-[13px]">
            Forgot password?
          </Link>
        </div>
        <SubmitButton>Sign in</SubmitButton>
      </StepForm>
      <OtherWays>
        <ProviderButtons next={next} />
        <StepForm step="passkey" values={{ next }}>
          <SubmitButton variant="secondary">
            <Fingerprint aria-hidden /> Use a passkey
          </SubmitButton>
        </StepForm>
        {(await findIssuer({})) && (
          <ButtonLink href={loginPath(next, "/login/sso")}>
            <Building2 aria-hidden /> Use your organization's sign-in
          </ButtonLink>
        )}
        <ButtonLink href="/login/link">
          <Mail aria-hidden /> Get a link by mail
        </ButtonLink>
      </OtherWays>
    </FocusPage>
  );
}
