"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { useHydrated } from "@/app/_ui/use-hydrated";
import { CHECKLIST_COOKIE } from "./checklist-cookie";

export function HideChecklistButton({ slug }: { slug: string }): ReactNode {
  const router = useRouter();
  function hide(): void {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS.
    document.cookie = `${CHECKLIST_COOKIE}=1; path=/${slug}; max-age=34560000; samesite=lax`;
    router.refresh();
  }
  return (
    <Button variant="ghost" size="small" disabled={!useHydrated()} onClick={hide}>
      Hide this list
    </Button>
  );
}
