"use client";

import type { ReactNode } from "react";
import { Button } from "./_ui/button";
import { FocusPage } from "./_ui/focus-page";

export default function ErrorPage(): ReactNode {
  return (
    <FocusPage title="Something went wrong" description="This page could not be loaded. The server's log says why.">
      <Button variant="primary" className="w-full" onClick={() => location.reload()}>
        Try again
      </Button>
    </FocusPage>
  );
}
