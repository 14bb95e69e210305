import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { Row } from "@/app/_ui/rows";
import { SearchBox } from "@/app/_ui/search-box";
import { listSites } from "@/lib/operator/cross-tenant/find-sites-and-links";
import { ListSection, OrganizationLink } from "../parts";

export default async function SitesPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const page = await orNotFound(listSites(await requireOperator(), query));
  return (
    <>
      <SearchBox label="Domain" query={query} />
      <ListSection
        title={query.organization_id ? "Sites of one organization" : "Sites"}
        page={page}
        query={query}
        empty="No site matches."
        row={({ id, domain, organization }) => (
          <Row key={id} title={domain} detail={<OrganizationLink {...organization} />} />
        )}
      />
    </>
  );
}
