import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_server/session";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { SubmitButton } from "@/app/_ui/form";
import { settings } from "@/lib/platform/config/settings";
import { NewPasswordField, OtherWays, ProviderButtons } from "../parts";
import { SignUpForm } from "./sign-up-form";

export const metadata: Metadata = { title: "Create an account" };

export default async function SignUpPage(): Promise<ReactNode> {
  if (await currentUser()) redirect("/");
  const footer = (
    <>
      Already have an account?{" "}
      <Link href="/login" className="link">
        Sign in
      </Link>
    </>
  );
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
    <FocusPage title="Create your account" footer={footer}>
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
