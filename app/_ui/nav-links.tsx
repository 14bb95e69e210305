"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

export interface NavLink {
  href: string;
  label: string;
  /** Without it, the current link is the longest one that the page's path starts with. */
  isCurrent?: boolean;
}

/** On a phone the links wrap, so that none is out of sight. */
const LOOKS = {
  tabs: {
    list: "-mb-px flex flex-wrap max-sm:has-[:nth-child(5)]:grid max-sm:grid-cols-3 max-sm:has-[:nth-child(7)]:grid-cols-4 sm:gap-x-1",
    link: "whitespace-nowrap border-transparent border-b-2 px-2.5 py-2 text-center font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-ink aria-[current]:text-ink sm:py-2.5",
  },
  side: {
    list: "flex flex-wrap gap-0.5 md:flex-col",
    link: "whitespace-nowrap rounded-lg px-3 py-1.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:bg-line/60 aria-[current]:text-ink md:py-2",
  },
};

interface NavLinksProps {
  label: string;
  links: NavLink[];
  look: keyof typeof LOOKS;
}

export function NavLinks({ label, links, look }: NavLinksProps): ReactNode {
  const path = `${usePathname()}/`;
  const [closest] = links
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length);
  return (
    <nav aria-label={label} className={LOOKS[look].list}>
      {links.map((link) => (
        <Link
          key={link.label}
          href={link.href}
          prefetch={false}
          aria-current={(link.isCurrent ?? link === closest) ? "page" : undefined}
          className={LOOKS[look].link}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
