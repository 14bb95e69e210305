import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { keepingSite } from "@/app/_shell/places";
import { BarList } from "@/app/_ui/bar-list";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { withoutScheme } from "@/app/_ui/format";
import { PageHeader } from "@/app/_ui/page-header";
import { hrefWith } from "@/app/_ui/query-links";
import { listLinkDomains } from "@/lib/links/domains/list-link-domains";
import { getAllLinksStats } from "@/lib/links/figures/get-link-stats";
import { listLinkTags } from "@/lib/links/list-link-tags";
import { sharedHostname } from "@/lib/links/short-url";
import { TagAndDomainMenus } from "../query-menu";
import { FiguresReport } from "./figures-report";
import { readFiguresView } from "./read-view";

export const metadata: Metadata = { title: "Link figures" };

export default async function LinkFiguresPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const view = await readFiguresView(caller, query);
  const [figures, tags, domains] = await orNotFound(
    Promise.all([
      getAllLinksStats(caller, {
        ...view.question,
        tag: query.tag?.toString(),
        domain: query.domain?.toString(),
        site_id: query.site?.toString(),
      }),
      listLinkTags(caller, {}),
      listLinkDomains(caller, {}),
    ]),
  );
  const sameView = hrefWith(query, { tag: undefined, domain: undefined });
  return (
    <>
      <PageHeader title="Link figures" topic="links">
        <ButtonLink href={keepingSite(`/${org}/links`, query.site)}>All links</ButtonLink>
      </PageHeader>
      <div className="grid grid-cols-1 gap-5">
        <FiguresReport view={view} figures={figures}>
          <TagAndDomainMenus
            query={query}
            tags={tags.data.map(({ name }) => name)}
            domains={[sharedHostname(), ...domains.data.map(({ hostname }) => hostname)]}
          />
        </FiguresReport>
        <Section title="Top links">
          <BarList
            empty="No clicks in this period"
            rows={figures.top_links.map(({ id, short_url, clicks }) => ({
              label: withoutScheme(short_url),
              value: clicks,
              href: `/${org}/links/${id}${sameView}`,
            }))}
          />
        </Section>
      </div>
    </>
  );
}
