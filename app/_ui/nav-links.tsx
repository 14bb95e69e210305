"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { classes } from "./classes";

export interface NavLink {
  href: string;
  label: string;
}

const LOOKS = {
  tabs: {
    list: "-mb-px flex gap-1 overflow-x-auto",
    link: "whitespace-nowrap border-transparent border-b-2 px-2.5 py-2.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-ink aria-[current]:text-ink",
  },
  side: {
    list: "flex gap-0.5 overflow-x-auto md:flex-col",
    link: "whitespace-nowrap rounded-lg px-3 py-2 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:bg-line/60 aria-[current]:text-ink",
  },
};

/** On a phone the links scroll sideways, and a fading edge says so. */
const FADES_OUT = "max-sm:mask-r-from-[calc(100%-2.5rem)] max-sm:pr-8";

function scrollSidewaysTo(link: HTMLAnchorElement | null): void {
  const list = link?.parentElement;
  if (list) list.scrollLeft = link.offsetLeft - (list.clientWidth - link.offsetWidth) / 2;
}

interface NavLinksProps {
  label: string;
  links: NavLink[];
  look: keyof typeof LOOKS;
}

/** The current link is the longest one that the page's path starts with. */
export function NavLinks({ label, links, look }: NavLinksProps): ReactNode {
  const path = `${usePathname()}/`;
  const [current] = links
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length);
  return (
    <nav aria-label={label} className={classes("relative", LOOKS[look].list, FADES_OUT)}>
      {links.map((link) => (
        <Link
          key={link.href}
          ref={link === current ? scrollSidewaysTo : undefined}
          href={link.href}
          prefetch={false}
          aria-current={link === current ? "page" : undefined}
          className={LOOKS[look].link}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  );
}
