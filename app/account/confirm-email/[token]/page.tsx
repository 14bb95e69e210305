import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireAccountHolder } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { findToken } from "@/lib/accounts/cross-tenant/find-token";
import { confirmEmailAction } from "../../actions";

export const metadata: Metadata = { title: "Confirm your address" };

export default async function ConfirmEmailPage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { userId } = await requireAccountHolder();
  const { token } = await params;
  const found = (await findToken(token, "change_email")) ?? (await findToken(token, "confirm_email"));
  if (found?.userId !== userId) {
    return (
      <Section
        title="This link no longer works"
        description="It has expired, has been used, or is for another account."
      />
    );
  }
  return (
    <Section title="Confirm your address" description={`You will sign in as ${found.email}.`}>
      <ActionButton action={confirmEmailAction.bind(null, { token })} variant="primary" size="normal">
        Confirm address
      </ActionButton>
    </Section>
  );
}
