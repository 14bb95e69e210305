import type { SalesReport } from "@/lib/dashboard/report-sales";
import { formatCount, formatRevenue, withoutScheme } from "./format";
import type { Column } from "./table";

export const ATTRIBUTION_GROUPS: [value: string, label: string][] = [
  ["source", "Source"],
  ["campaign", "Campaign"],
  ["link", "Link"],
];

export const ATTRIBUTION_COLUMNS: Column<SalesReport["rows"][number]>[] = [
  {
    header: "Credited to",
    cell: ({ label }) => <span className="wrap-anywhere font-medium">{withoutScheme(label)}</span>,
  },
  { header: "Leads", align: "right", cell: ({ leads }) => formatCount(leads) },
  { header: "Sales", align: "right", cell: ({ sales }) => formatCount(sales) },
  { header: "Revenue", align: "right", cell: ({ revenue }) => formatRevenue(revenue) },
];
