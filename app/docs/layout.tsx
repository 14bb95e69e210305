import Link from "next/link";
import type { ReactNode } from "react";
import { ButtonLink } from "../_ui/button";
import { Logo } from "../_ui/logo";
import { NavLinks } from "../_ui/nav-links";

const PARTS = [
  { href: "/docs/manual", label: "Manual" },
  { href: "/docs", label: "API reference" },
];

export default function DocsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <header className="border-b bg-surface">
        <div className="mx-auto flex h-14 max-w-6xl items-center gap-3 px-4 sm:px-6">
          <Link href="/" prefetch={false} className="shrink-0 rounded-lg">
            <Logo className="size-7" />
          </Link>
          <div className="flex-1 self-end *:*:pb-4!">
            <NavLinks label="Documentation" look="tabs" links={PARTS} />
          </div>
          <ButtonLink href="/" prefetch={false} size="small" className="max-sm:hidden">
            Back to Gatehouse
          </ButtonLink>
        </div>
      </header>
      <main className="mx-auto max-w-6xl px-4 pt-7 pb-16 sm:px-6">{children}</main>
    </>
  );
}
