import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { returnPath } from "@/app/_server/return-path";
import { requireUser } from "@/app/_server/session";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { StepForm } from "../../step-form";

export const metadata: Metadata = { title: "Sign in to your account" };

/** Where a session from an organization's own issuer is sent when it asks for anything else. */
export default async function ConfinedPage({ searchParams }: PageProps): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  if (!(await requireUser()).session.confinedTo) redirect(next);
  const needsSecondFactor = next.startsWith("/account/security?required_by=");
  return (
    <FocusPage
      title={needsSecondFactor ? "Set up two-factor authentication" : "Sign in to your account"}
      description={`${needsSecondFactor ? "This organization requires a second factor. " : ""}Single sign-on opens one organization only. For your account's settings or another organization, sign in with a password, a passkey or a link by mail.`}
      footer={
        <Link href="/" className="link">
          Go back
        </Link>
      }
    >
      <StepForm step="sign-out" values={{ next }}>
        <SubmitButton>Sign in another way</SubmitButton>
      </StepForm>
    </FocusPage>
  );
}
