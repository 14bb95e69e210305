import Link from "next/link";
import type { ReactNode } from "react";
import type { SalesReport } from "@/lib/dashboard/report-sales";
import { writeSearch } from "@/lib/dashboard/url/search";
import { sitePath } from "../[org]/sites/site-path";
import { formatCount, formatRevenue, withoutScheme } from "./format";
import type { Column } from "./table";

type Row = SalesReport["rows"][number];

export const ATTRIBUTION_GROUPS: [value: string, label: string][] = [
  ["source", "Source"],
  ["campaign", "Campaign"],
  ["link", "Link"],
];

interface Scope {
  slug: string;
  site?: string;
  /** Those of the period. */
  params: Record<string, string>;
}

/** A link's own page, or the dashboard narrowed to the visits of a source or a campaign. */
export function hrefOfCredit({ slug, site, params }: Scope, groupBy: string, group: string): string {
  if (groupBy === "link") return `/${slug}/links/${group}?${new URLSearchParams(site ? { ...params, site } : params)}`;
  const dimension = groupBy === "campaign" ? "utm_campaign" : "source";
  const search = writeSearch({
    filters: [{ operator: "is", dimension, values: [group] }],
    labels: new Map(),
    params: new Map(Object.entries(params)),
  });
  return (site ? sitePath(slug, site) : `/${slug}/all-sites`) + search;
}

export function attributionColumns(hrefOf: (group: string) => string): Column<Row>[] {
  function name({ group, label }: Row): ReactNode {
    const href = group && hrefOf(group);
    if (!href) return <span className="wrap-anywhere font-medium">{withoutScheme(label)}</span>;
    return (
      <Link href={href} prefetch={false} className="wrap-anywhere font-medium hover:underline">
        {withoutScheme(label)}
      </Link>
    );
  }
  return [
    { header: "Credited to", cell: name },
    { header: "Leads", align: "right", cell: ({ leads }) => formatCount(leads) },
    { header: "Sales", align: "right", cell: ({ sales }) => formatCount(sales) },
    { header: "Revenue", align: "right", cell: ({ revenue }) => formatRevenue(revenue) },
  ];
}
