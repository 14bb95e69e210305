import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { SearchBox } from "@/app/_ui/search-box";
import { listLinks } from "@/lib/operator/cross-tenant/find-sites-and-links";
import { LinkRow } from "../link-row";
import { ListSection } from "../parts";

export default async function LinksPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const page = await orNotFound(listLinks(await requireOperator(), query));
  return (
    <>
      <SearchBox label="Short link, key or destination" query={query} />
      <ListSection
        title={query.organization_id ? "Links of one organization" : "Links"}
        page={page}
        query={query}
        empty="No link matches."
        row={(link) => <LinkRow key={link.id} link={link} />}
      />
    </>
  );
}
