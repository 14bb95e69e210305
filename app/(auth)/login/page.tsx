import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_server/session";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { Form, SubmitButton } from "@/app/_ui/form";
import { settings } from "@/lib/platform/config/settings";
import { signInAction } from "../actions";

export const metadata: Metadata = { title: "Sign in" };

export default async function LoginPage(): Promise<ReactNode> {
  if (await currentUser()) redirect("/");
  const signUpLink = (
    <>
      New here?{" "}
      <Link href="/signup" className="link">
        Create an account
      </Link>
    </>
  );
  return (
    <FocusPage title="Sign in to Gatehouse" footer={settings().REGISTRATION === "open" && signUpLink}>
      <Form action={signInAction}>
        <TextField name="email" label="Email" type="email" autoComplete="username" autoFocus />
        <TextField name="password" label="Password" type="password" autoComplete="current-password" />
        <SubmitButton>Sign in</SubmitButton>
      </Form>
    </FocusPage>
  );
}
