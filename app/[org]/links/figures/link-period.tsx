"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import type { PagePeriod } from "@/app/_server/period";
import { PeriodControl } from "@/app/_ui/period-control";
import { ZONE_COOKIE } from "@/app/_ui/zone-cookie";

/** An organization may have links and no site to take a zone from, so this also tells the server the reader's. */
export function LinkPeriod({ period }: { period: PagePeriod }): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const cookie = `${ZONE_COOKIE}=${encodeURIComponent(Intl.DateTimeFormat().resolvedOptions().timeZone)}`;
    if (document.cookie.split("; ").includes(cookie)) return;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP.
    document.cookie = `${cookie}; Path=/; Max-Age=31536000; SameSite=Lax`;
    router.refresh();
  }, [router]);
  return <PeriodControl period={period} />;
}
