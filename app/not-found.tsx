import type { ReactNode } from "react";
import { ButtonLink } from "./_ui/button";
import { FocusPage } from "./_ui/focus-page";

export default function NotFoundPage(): ReactNode {
  return (
    <FocusPage title="Page not found" description="It does not exist, or you do not have access to it.">
      <ButtonLink href="/" variant="primary" className="w-full">
        Go to Gatehouse
      </ButtonLink>
    </FocusPage>
  );
}
