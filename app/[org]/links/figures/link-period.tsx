"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { PeriodControl } from "@/app/_dashboard/top/period-picker";
import { hrefWith } from "@/app/_ui/query-links";
import { ZONE_COOKIE } from "./labels";
import type { FiguresView } from "./read-view";

/** The dashboard's period control. It also tells the server the reader's zone, which only their browser knows. */
export function LinkPeriod({ view: { query, timeframe, question } }: { view: FiguresView }): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const cookie = `${ZONE_COOKIE}=${encodeURIComponent(Intl.DateTimeFormat().resolvedOptions().timeZone)}`;
    if (document.cookie.split("; ").includes(cookie)) return;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP.
    document.cookie = `${cookie}; Path=/; Max-Age=31536000; SameSite=Lax`;
    router.refresh();
  }, [router]);
  return (
    <PeriodControl
      timeframe={timeframe}
      timezone={question.timezone}
      wholeDays
      onChange={(params) => router.push(hrefWith(query, params), { scroll: false })}
    />
  );
}
