import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { withoutScheme } from "@/app/_ui/format";
import { Row } from "@/app/_ui/rows";
import type { HostedLink } from "@/lib/operator/cross-tenant/find-sites-and-links";
import { OrganizationLink } from "./parts";
import { TakedownButton } from "./takedown-button";

/** Destinations are plain text, so that nobody opens a harmful one by a slip. */
export function LinkRow({
  link,
  note,
  children,
}: {
  link: HostedLink;
  note?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const { short_url, destinations, archived, takedown_reason, organization } = link;
  const [first = ""] = destinations;
  const title = (
    <>
      {withoutScheme(short_url)}
      {archived && <Badge>Archived</Badge>}
      {takedown_reason && <Badge tone="danger">Taken down</Badge>}
    </>
  );
  const detail = (
    <>
      {destinations.map((url) => (
        <p key={url} className="line-clamp-2">
          → {url}
        </p>
      ))}
      <OrganizationLink {...organization} />
      {note}
    </>
  );
  return (
    <Row title={title} detail={detail}>
      {children}
      {!takedown_reason && (
        <>
          <TakedownButton kind="short_url" initial={short_url} />
          <TakedownButton kind="host" initial={URL.canParse(first) ? new URL(first).hostname : ""} />
        </>
      )}
    </Row>
  );
}
