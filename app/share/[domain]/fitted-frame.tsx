"use client";

import { type ReactNode, useEffect, useRef } from "react";

/** Tells the page around the frame how high it is, for `/js/embed.host.js` to act on. */
export function FittedFrame({ className, children }: { className: string; children: ReactNode }): ReactNode {
  const content = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = content.current;
    if (!element) return;
    const report = (): void => parent.postMessage({ type: "gatehouse:height", height: element.offsetHeight + 1 }, "*");
    function answer({ data }: MessageEvent): void {
      if (data?.type === "gatehouse:measure") report();
    }
    const observer = new ResizeObserver(report);
    observer.observe(element);
    addEventListener("message", answer);
    return () => {
      observer.disconnect();
      removeEventListener("message", answer);
    };
  }, []);
  return (
    <main ref={content} data-embedded className={className}>
      {children}
    </main>
  );
}
