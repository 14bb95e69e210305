import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { CopyButton } from "@/app/_ui/copy-button";
import { DialogButton } from "@/app/_ui/dialog";
import { withoutScheme } from "@/app/_ui/format";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { HistoryLink } from "@/app/[org]/audit/history-link";
import { getLink } from "@/lib/links/get-link";
import { getLinkTakedown } from "@/lib/links/get-takedown";
import { callerCan } from "@/lib/platform/operations/caller";
import { archiveLinkAction, updateLinkAction } from "../actions";
import { loadBuilderChoices } from "../builder/builder-choices";
import { LinkBuilder } from "../builder/link-builder";
import { LinkBadges } from "../link-badges";
import { LinkReport } from "./link-report";
import { ShareDialog } from "./share-dialog";

export const metadata: Metadata = { title: "Link" };

export default async function LinkPage({ params, searchParams }: PageProps<"org" | "id">): Promise<ReactNode> {
  const { org, id } = await params;
  const { caller } = await requireMember(org);
  const link = await orNotFound(getLink(caller, { id }));
  const { copied, ...query } = await searchParams;
  const choices = await loadBuilderChoices(caller);
  const isWaiting = choices.domains.some(({ hostname, verified }) => hostname === link.domain && !verified);
  const takedown = await getLinkTakedown(caller, { id });
  const canEdit = callerCan(caller, "links:write");
  return (
    <>
      <PageHeader
        title={withoutScheme(link.short_url)}
        description={<span className="wrap-anywhere line-clamp-2">{link.url}</span>}
      >
        <LinkBadges link={link} />
        <CopyButton text={link.short_url} size="normal" />
        <HistoryLink caller={caller} slug={org} id={id} />
        <ShareDialog slug={org} link={link} look={choices.qrLook} canEdit={canEdit} />
        {canEdit && link.archived_at && (
          <ActionButton size="normal" action={updateLinkAction.bind(null, org, { id, archived: false })}>
            Restore
          </ActionButton>
        )}
        {canEdit && !link.archived_at && (
          <>
            <ActionButton
              size="normal"
              action={archiveLinkAction.bind(null, org, { id })}
              confirm={{
                title: "Archive this link?",
                description: "It stops redirecting at once. Its figures are kept, and you can restore it.",
              }}
            >
              Archive
            </ActionButton>
            <DialogButton label="Edit" variant="primary" title="Edit link" wide>
              <LinkBuilder slug={org} choices={choices} link={link} />
            </DialogButton>
          </>
        )}
      </PageHeader>
      {copied && (
        <Notice tone="positive" className="mb-5">
          The link is ready, and copied to your clipboard.
        </Notice>
      )}
      {takedown.taken_down && (
        <Notice tone="danger" className="mb-5">
          The operator has taken this link or one of its destinations down: {takedown.reason}
        </Notice>
      )}
      {isWaiting && (
        <Notice tone="warning" className="mb-5">
          This link will work once{" "}
          <Link href={`/${org}/links/domains`} className="underline">
            {link.domain} is verified
          </Link>
          .
        </Notice>
      )}
      <LinkReport caller={caller} slug={org} link={link} query={query} />
    </>
  );
}
