import { Link2 } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { Badge } from "@/app/_ui/badge";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { CopyButton } from "@/app/_ui/copy-button";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { formatCount, withoutScheme } from "@/app/_ui/format";
import { PageHeader } from "@/app/_ui/page-header";
import { Choices, hrefWith, Pager } from "@/app/_ui/query-links";
import { SearchBox } from "@/app/_ui/search-box";
import { listLinks } from "@/lib/links/list-links";
import { callerCan } from "@/lib/platform/operations/caller";
import { BulkForm } from "./bulk-form";
import { LinkBadges } from "./link-badges";
import { domainChoices } from "./link-domains";
import { LinkForm } from "./link-form";

export const metadata: Metadata = { title: "Links" };

export default async function LinksPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const { data: links, next_cursor } = await orNotFound(listLinks(caller, query));
  const isFiltered = Boolean(query.search || query.tag || query.archived === "true");
  return (
    <>
      <PageHeader title="Links">
        <ButtonLink href={`/${org}/links/domains`}>Domains</ButtonLink>
        {callerCan(caller, "links:write") && (
          <>
            <ButtonLink href={`/${org}/links/import`}>Import and export</ButtonLink>
            <DialogButton label="Create many" title="Create many links">
              <BulkForm slug={org} />
            </DialogButton>
            <DialogButton label="New link" variant="primary" title="New link" wide>
              <LinkForm slug={org} domains={await domainChoices(caller)} />
            </DialogButton>
          </>
        )}
      </PageHeader>
      <div className="mb-4 flex flex-wrap items-center gap-3">
        <SearchBox label="Search links" query={query} />
        <Choices
          label="State"
          query={query}
          name="archived"
          options={[
            ["false", "Live"],
            ["true", "Archived"],
          ]}
        />
        {query.tag && (
          <ButtonLink size="small" href={hrefWith(query, { tag: undefined })}>
            Clear tag: {query.tag}
          </ButtonLink>
        )}
      </div>
      <Card>
        {links.length === 0 && (
          <EmptyState
            icon={Link2}
            title={isFiltered ? "No link matches" : "No links yet"}
            description={!isFiltered && "Make a short link, and see who clicks it and what they buy."}
          />
        )}
        <ul className="divide-y">
          {links.map((link) => (
            <li key={link.id} className="flex items-center gap-3 px-5 py-3.5">
              <div className="min-w-0 flex-1">
                <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                  <Link
                    href={`/${org}/links/${link.id}`}
                    prefetch={false}
                    className="truncate font-medium hover:underline"
                  >
                    {withoutScheme(link.short_url)}
                  </Link>
                  <LinkBadges link={link} />
                  {link.tags.map((tag) => (
                    <Link key={tag} href={hrefWith(query, { tag })} prefetch={false}>
                      <Badge tone="accent">{tag}</Badge>
                    </Link>
                  ))}
                </div>
                <p className="mt-0.5 truncate text-muted">
                  {[link.title, withoutScheme(link.url)].filter(Boolean).join(" · ")}
                </p>
              </div>
              {link.total_clicks !== null && (
                <span className="whitespace-nowrap text-muted">
                  <span className="font-medium text-ink tabular-nums">{formatCount(link.total_clicks)}</span>{" "}
                  {link.total_clicks === 1 ? "click" : "clicks"}
                </span>
              )}
              <CopyButton text={link.short_url} label="Copy short link" size="icon" variant="ghost" />
            </li>
          ))}
        </ul>
      </Card>
      <Pager query={query} next={next_cursor} />
    </>
  );
}
