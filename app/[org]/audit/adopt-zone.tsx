"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useEffect } from "react";

/** Puts the browser's zone into an address that names none. One with dates is left alone, since they mean UTC. */
export function AdoptZone(): null {
  const router = useRouter();
  const query = useSearchParams();
  useEffect(() => {
    const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
    const isSettled = ["timezone", "since", "until"].some((name) => query.has(name));
    if (isSettled || timeZone === "UTC") return;
    router.replace(`?${new URLSearchParams([...query, ["timezone", timeZone]])}`, { scroll: false });
  }, [router, query]);
  return null;
}
