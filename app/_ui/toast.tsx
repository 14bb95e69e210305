"use client";

import { CircleCheck } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { SECOND } from "@/lib/platform/durations";

const TOAST_EVENT = "gatehouse:toast";
const SHOWN_FOR = 4 * SECOND;

/** Confirms a change whose form is gone by then, as when its dialog closes or its row is removed. */
export function toast(message: string): void {
  window.dispatchEvent(new CustomEvent(TOAST_EVENT, { detail: message }));
}

/** Always on the page, because a screen reader only announces changes to a region that it already knows. */
export function Toaster(): ReactNode {
  const [message, setMessage] = useState<string>();
  useEffect(() => {
    let timer: number | undefined;
    function show(event: Event): void {
      setMessage((event as CustomEvent<string>).detail);
      window.clearTimeout(timer);
      timer = window.setTimeout(() => setMessage(undefined), SHOWN_FOR);
    }
    window.addEventListener(TOAST_EVENT, show);
    return () => window.removeEventListener(TOAST_EVENT, show);
  }, []);
  return (
    <div aria-live="polite" className="pointer-events-none fixed inset-x-4 bottom-6 z-60 flex justify-center">
      {message && (
        <p
          role="status"
          className="flex items-center gap-2 rounded-xl bg-ink py-2.5 pr-4 pl-3 font-medium text-surface shadow-xl motion-safe:starting:translate-y-3 motion-safe:transition-transform"
        >
          <CircleCheck className="size-4 shrink-0" aria-hidden />
          {message}
        </p>
      )}
    </div>
  );
}
