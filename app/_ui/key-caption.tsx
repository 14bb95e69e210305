import Link from "next/link";
import type { ReactNode } from "react";

/** Above an example request: what it does, and where its `$KEY` comes from. */
export function KeyCaption({ slug, children }: { slug: string; children: ReactNode }): ReactNode {
  return (
    <>
      {children} First put an{" "}
      <Link href={`/${slug}/settings/api-keys`} prefetch={false} className="link">
        API key
      </Link>{" "}
      in <code>$KEY</code>.
    </>
  );
}
