import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FocusPage } from "@/app/_ui/focus-page";
import { BACK_TO_SIGN_IN, RequestLinkForm } from "../../parts";

export const metadata: Metadata = { title: "Sign in by mail" };

export default function RequestLinkPage(): ReactNode {
  return (
    <FocusPage
      title="Sign in by mail"
      description="We will send a link that works for 10 minutes."
      footer={BACK_TO_SIGN_IN}
    >
      <RequestLinkForm step="request-link" />
    </FocusPage>
  );
}
