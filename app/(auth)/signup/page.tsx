import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_server/session";
import { CodeBlock } from "@/app/_ui/code-block";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { hasAccounts } from "@/lib/accounts/cross-tenant/has-accounts";
import { settings } from "@/lib/platform/config/settings";
import { NewPasswordField, OtherWays, ProviderButtons } from "../parts";
import { SignUpForm } from "./sign-up-form";

export const metadata: Metadata = { title: "Create an account" };

export default async function SignUpPage(): Promise<ReactNode> {
  if (await currentUser()) redirect("/");
  const isFirst = !(await hasAccounts());
  const footer = !isFirst && (
    <>
      Already have an account?{" "}
      <Link href="/login" className="link">
        Sign in
      </Link>
    </>
  );
  if (settings().REGISTRATION === "invite" && isFirst) {
    return (
      <FocusPage
        title="Create the first account"
        description="Sign-up is closed on this instance, so the first account is made on its server. Put in your own address, password and name, and run this there."
      >
        <CodeBlock code="npx gatehouse admin bootstrap --email you@example.com --password 'at least 15 characters' --org 'Your team'" />
      </FocusPage>
    );
  }
  if (settings().REGISTRATION === "invite") {
    return (
      <FocusPage
        title="Sign-up is by invitation"
        description="Ask an admin of your team to invite you."
        footer={footer}
      />
    );
  }
  return (
    <FocusPage
      title={isFirst ? "Create the first account" : "Create your account"}
      description={isFirst ? "Welcome to Gatehouse. Next you name your organization and add a site." : undefined}
      footer={footer}
    >
      <SignUpForm>
        <TextField name="name" label="Name" autoComplete="name" autoFocus />
        <TextField name="email" label="Email" type="email" autoComplete="username" />
        <NewPasswordField />
        <SubmitButton>Create account</SubmitButton>
      </SignUpForm>
      <OtherWays>
        <ProviderButtons />
      </OtherWays>
    </FocusPage>
  );
}
