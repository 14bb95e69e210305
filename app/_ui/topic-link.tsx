"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { ManualLink } from "./manual-link";

/** For a layout, which does not know which of its pages is open. */
export function TopicLink({ pages }: { pages: { href: string; topic: string }[] }): ReactNode {
  const path = usePathname();
  const page = pages.find(({ href }) => href === path) ?? pages[0];
  return page && <ManualLink topic={page.topic} />;
}
