import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { readCookie } from "@/app/_server/cookies";
import type { PageProps } from "@/app/_server/page-props";
import { loginPath, returnPath } from "@/app/_server/return-path";
import { FocusPage } from "@/app/_ui/focus-page";
import { SecondFactorForm } from "@/app/_ui/second-factor-form";
import { findAccountToken } from "@/lib/accounts/cross-tenant/find-token";
import { secondFactorsOf } from "@/lib/accounts/cross-tenant/second-factor";
import { BACK_TO_SIGN_IN } from "../../parts";

export const metadata: Metadata = { title: "Two-factor authentication" };

export default async function VerifyPage({ searchParams }: PageProps): Promise<ReactNode> {
  const next = returnPath((await searchParams).next);
  const pending = await findAccountToken((await readCookie("pending")) ?? "", "second_factor");
  if (!pending) redirect(loginPath(next));
  return (
    <FocusPage title="Two-factor authentication" description={pending.user.email} footer={BACK_TO_SIGN_IN}>
      <SecondFactorForm step="second-factor" next={next} {...(await secondFactorsOf(pending.user.id))} />
    </FocusPage>
  );
}
