import type { ReactNode } from "react";
import { orNotFound } from "@/app/_server/session";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { withoutScheme } from "@/app/_ui/format";
import type { Query } from "@/app/_ui/query-links";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { writeSearch } from "@/lib/dashboard/url/search";
import type { ClickView } from "@/lib/links/click-queries";
import { hostsCovering } from "@/lib/links/destination-hosts";
import { getLinkStats } from "@/lib/links/figures/get-link-stats";
import type { LinkView } from "@/lib/links/link-schema";
import { listClicks } from "@/lib/links/list-clicks";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import { listSites } from "@/lib/sites/list-sites";
import { FiguresReport } from "../figures/figures-report";
import { labelOf } from "../figures/labels";
import { type FiguresView, readFiguresView } from "../figures/read-view";

const CLICK_COLUMNS: Column<ClickView>[] = [
  { header: "Time", cell: ({ timestamp }) => <Time value={timestamp} /> },
  { header: "Referrer", cell: ({ referrer }) => labelOf("referrer", referrer) },
  { header: "Country", secondary: true, cell: ({ country }) => labelOf("country", country) },
  {
    header: "Browser",
    secondary: true,
    cell: ({ browser, os }) => [browser, os].filter(Boolean).join(" on ") || "Unknown",
  },
];

/** The dashboard's address for the link's visits. A visit knows its link only by the click id, so an untracked one has none. */
function visitsSearch({ id, short_url }: LinkView, { period }: FiguresView): string {
  return writeSearch({
    filters: [{ operator: "is", dimension: "link", values: [id] }],
    labels: new Map([[id, withoutScheme(short_url)]]),
    params: new Map(Object.entries(period.params)),
  });
}

export async function LinkReport({
  caller,
  slug,
  link,
  query,
}: {
  caller: Caller;
  slug: string;
  link: LinkView;
  query: Query;
}): Promise<ReactNode> {
  const { id } = link;
  const view = await readFiguresView(caller, query);
  const [figures, clicks, { sites }] = await orNotFound(
    Promise.all([
      getLinkStats(caller, { id, ...view.question }),
      listClicks(caller, { id, limit: 10 }),
      listSites(caller, { limit: 1000 }),
    ]),
  );
  const hosts = [link, ...link.targets, ...link.variants].flatMap(({ url }) => hostsCovering(url));
  const reached = link.track_conversions ? sites.filter(({ domain }) => hosts.includes(domain)) : [];
  const peopleHref = callerCan(caller, "visitors:read") ? `/${slug}/visitors?link_id=${id}` : undefined;
  return (
    <div className="grid grid-cols-1 gap-5">
      <AutoRefresh everyMs={3000} />
      <FiguresReport view={view} figures={figures} peopleHref={peopleHref}>
        {reached.map(({ domain }) => (
          <ButtonLink key={domain} href={`/${slug}/sites/${encodeURIComponent(domain)}${visitsSearch(link, view)}`}>
            Visits on {domain}
          </ButtonLink>
        ))}
      </FiguresReport>
      <Section title="Recent clicks" description="Updates by itself. Bots and link previews are not counted." flush>
        {clicks.data.length > 0 && (
          <Table label="Recent clicks" columns={CLICK_COLUMNS} rows={clicks.data} keyOf={({ click_id }) => click_id} />
        )}
      </Section>
    </div>
  );
}
