"use client";

import type { ReactNode } from "react";
import { NavLinks } from "../_ui/nav-links";
import { type Membership, tabsAt } from "./places";
import { usePlace } from "./use-place";

export function SectionTabs({ membership }: { membership: Membership }): ReactNode {
  return <NavLinks label="Sections" look="tabs" links={tabsAt(membership, usePlace())} />;
}
