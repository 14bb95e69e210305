"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

/** Reloads the page's data for as long as it is rendered, never starting one reload before the last has ended. */
export function AutoRefresh({ everyMs }: { everyMs: number }): null {
  const router = useRouter();
  const [isRefreshing, startTransition] = useTransition();
  useEffect(() => {
    if (isRefreshing) return;
    const timer = setInterval(() => document.hidden || startTransition(router.refresh), everyMs);
    return () => clearInterval(timer);
  }, [router, everyMs, isRefreshing]);
  return null;
}
