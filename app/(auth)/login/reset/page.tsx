import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FocusPage } from "@/app/_ui/focus-page";
import { BACK_TO_SIGN_IN, RequestLinkForm } from "../../parts";

export const metadata: Metadata = { title: "Reset your password" };

export default function RequestResetPage(): ReactNode {
  return (
    <FocusPage
      title="Reset your password"
      description="We will send a link that works for an hour."
      footer={BACK_TO_SIGN_IN}
    >
      <RequestLinkForm step="request-reset" />
    </FocusPage>
  );
}
