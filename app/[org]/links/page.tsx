import { Link2 } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { PageHeader } from "@/app/_ui/page-header";
import { Choices, hrefWith, Pager } from "@/app/_ui/query-links";
import { SearchBox } from "@/app/_ui/search-box";
import { listLinkTags } from "@/lib/links/list-link-tags";
import { listLinks } from "@/lib/links/list-links";
import { callerCan } from "@/lib/platform/operations/caller";
import { loadBuilderChoices } from "./builder/builder-choices";
import { LinkBuilder } from "./builder/link-builder";
import { BulkForm } from "./bulk-form";
import { LinkList } from "./link-list";
import { QueryMenu, TagAndDomainMenus } from "./query-menu";

export const metadata: Metadata = { title: "Links" };

export default async function LinksPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const [{ data: links, next_cursor }, { data: tags }, choices] = await orNotFound(
    Promise.all([listLinks(caller, query), listLinkTags(caller, {}), loadBuilderChoices(caller)]),
  );
  const canEdit = callerCan(caller, "links:write");
  const figuresQuery = hrefWith({ tag: query.tag, domain: query.domain }, {});
  const isFiltered = Boolean(query.search || query.tag || query.domain || query.archived === "true");
  return (
    <>
      <PageHeader title="Links">
        <ButtonLink href={`/${org}/links/figures${figuresQuery}`}>Figures</ButtonLink>
        <ButtonLink href={`/${org}/links/domains`}>Domains</ButtonLink>
        {canEdit && (
          <>
            <ButtonLink href={`/${org}/links/import`}>Import and export</ButtonLink>
            <DialogButton label="Create many" title="Create many links">
              <BulkForm slug={org} />
            </DialogButton>
            <DialogButton label="New link" variant="primary" title="New link" wide>
              <LinkBuilder slug={org} choices={choices} />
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
        <TagAndDomainMenus
          query={query}
          tags={tags.map(({ name }) => name)}
          domains={choices.domains.map(({ hostname }) => hostname)}
        />
        <QueryMenu
          query={query}
          name="sort"
          options={[
            ["newest", "Newest first"],
            ["oldest", "Oldest first"],
            ["clicks", "Most clicks"],
            ["leads", "Most leads"],
            ["sales", "Most sales"],
          ]}
        />
      </div>
      <Card>
        {links.length === 0 && (
          <EmptyState
            icon={Link2}
            title={isFiltered ? "No link matches" : "No links yet"}
            description={!isFiltered && "Make a short link, and see who clicks it and what they buy."}
          />
        )}
        {links.length > 0 && <LinkList slug={org} links={links} query={query} choices={choices} canEdit={canEdit} />}
      </Card>
      <Pager query={query} next={next_cursor} labels={["First page", "Next page"]} />
    </>
  );
}
