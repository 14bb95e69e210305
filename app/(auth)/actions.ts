"use server";

import { redirect } from "next/navigation";
import { endSession } from "@/lib/accounts/end-session";
import { signUp } from "@/lib/accounts/system/sign-up";
import { attempt } from "../_server/actions";
import { SignInRefused, signIn, signOut } from "../_server/auth";
import { currentUser, requestOrigin } from "../_server/session";
import type { ActionResult } from "../_ui/action-result";
import type { FormValues } from "../_ui/form-values";

async function enter({ email, password }: FormValues): Promise<never> {
  await signIn("credentials", { email, password, redirect: false }).catch((error) => {
    throw error instanceof SignInRefused ? error.refusal : error;
  });
  redirect("/");
}

export async function signInAction(values: FormValues): Promise<ActionResult> {
  return attempt(() => enter(values));
}

export async function signUpAction(values: FormValues): Promise<ActionResult> {
  return attempt(async () => {
    await signUp(values, await requestOrigin());
    return enter(values);
  });
}

export async function signOutAction(): Promise<void> {
  // The row goes first: next-auth only clears the cookie, and swallows errors in its sign-out event.
  const user = await currentUser();
  if (user) await endSession(user, {});
  await signOut({ redirect: false });
  redirect("/login");
}
