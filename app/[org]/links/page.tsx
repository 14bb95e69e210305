import { Link2 } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { chosenSite } from "@/app/_server/chosen-site";
import { curlExample, jsonOption } from "@/app/_server/examples";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { keepingSite } from "@/app/_shell/places";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { KeyCaption } from "@/app/_ui/key-caption";
import { PageHeader } from "@/app/_ui/page-header";
import { Choices, hrefWith, Pager } from "@/app/_ui/query-links";
import { SearchBox } from "@/app/_ui/search-box";
import { listLinkTags } from "@/lib/links/list-link-tags";
import { listLinks } from "@/lib/links/list-links";
import { callerCan } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import { loadBuilderChoices } from "./builder/builder-choices";
import { LinkBuilder } from "./builder/link-builder";
import { BulkForm } from "./bulk-form";
import { LinkList } from "./link-list";
import { QueryMenu, TagAndDomainMenus } from "./query-menu";

export const metadata: Metadata = { title: "Links" };

export default async function LinksPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const site = (await chosenSite(caller, query))?.domain;
  const [{ data: links, next_cursor }, { data: tags }, choices] = await orNotFound(
    Promise.all([listLinks(caller, { ...query, site_id: site }), listLinkTags(caller, {}), loadBuilderChoices(caller)]),
  );
  const canEdit = callerCan(caller, "links:write");
  const figuresQuery = hrefWith({ tag: query.tag, domain: query.domain, site }, {});
  const isFiltered = Boolean(query.search || query.tag || query.domain || query.archived === "true");
  const example = {
    caption: <KeyCaption slug={org}>Or make one from a terminal.</KeyCaption>,
    code: curlExample(
      "/api/v1/links",
      jsonOption({ url: `https://${site ?? "example.com"}/`, track_conversions: true }),
    ),
  };
  return (
    <>
      <PageHeader title="Links" topic="links" description={site && `Those that lead to ${readableHost(site)}.`}>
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
        {links.length === 0 && isFiltered && (
          <EmptyState icon={Link2} title="No link matches">
            <ButtonLink href={keepingSite(`/${org}/links`, site)}>Show all live links</ButtonLink>
          </EmptyState>
        )}
        {links.length === 0 && !isFiltered && (
          <EmptyState
            icon={Link2}
            title="No links yet"
            description="Make a short link, and see who clicks it and what they buy."
            topic="guides/link-to-sale"
            example={canEdit ? example : undefined}
          >
            {canEdit && (
              <DialogButton label="Make your first link" title="New link" wide>
                <LinkBuilder slug={org} choices={choices} />
              </DialogButton>
            )}
          </EmptyState>
        )}
        {links.length > 0 && (
          <LinkList
            slug={org}
            links={links}
            query={query}
            choices={choices}
            canEdit={canEdit}
            canSeePeople={callerCan(caller, "visitors:read")}
          />
        )}
      </Card>
      <Pager query={query} next={next_cursor} labels={["First page", "Next page"]} />
    </>
  );
}
