import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import type { LinkView } from "@/lib/links/link-schema";

export function LinkBadges({ link }: { link: LinkView }): ReactNode {
  return (
    <>
      {link.archived_at && <Badge tone="warning">Archived</Badge>}
      {link.expires_at && new Date(link.expires_at) < new Date() && <Badge tone="warning">Expired</Badge>}
      {link.variants.length > 0 && <Badge>A/B test</Badge>}
      {link.has_password && <Badge>Password</Badge>}
    </>
  );
}
