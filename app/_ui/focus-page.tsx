import type { ReactNode } from "react";
import { Card } from "./card";
import { Logo } from "./logo";

interface FocusPageProps {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** One task in the middle of an otherwise empty page. */
export function FocusPage({ title, description, footer, children }: FocusPageProps): ReactNode {
  return (
    <main className="mx-auto w-full max-w-[26rem] px-4 pt-[12vh] pb-12">
      <div className="mb-6 text-center">
        <Logo className="mx-auto mb-5 size-10" />
        <h1 className="wrap-anywhere font-semibold text-xl tracking-tight">{title}</h1>
        {description && <p className="mt-1.5 text-muted">{description}</p>}
      </div>
      {children && <Card className="p-6">{children}</Card>}
      {footer && <p className="mt-5 text-center text-muted">{footer}</p>}
    </main>
  );
}
