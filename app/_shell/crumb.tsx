import { ChevronsUpDown } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Button, type ButtonProps, buttonClasses } from "../_ui/button";

export function CrumbDivider(): ReactNode {
  return <span aria-hidden className="mx-1.5 h-5 w-px shrink-0 rotate-12 bg-line-strong sm:mx-2" />;
}

export function CrumbLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  const look = buttonClasses({ variant: "ghost", className: "min-w-0 shrink gap-2 px-1.5 text-ink" });
  return (
    <Link href={href} prefetch={false} className={look}>
      {children}
    </Link>
  );
}

/** Beside a name in the breadcrumb. It opens the others of its kind. */
export function SwitchButton(props: ButtonProps): ReactNode {
  return (
    <Button {...props} variant="ghost" size="icon" className="w-6">
      <ChevronsUpDown aria-hidden />
    </Button>
  );
}
