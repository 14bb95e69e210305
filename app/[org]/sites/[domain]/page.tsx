import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Editing } from "@/app/_dashboard/context";
import { Dashboard } from "@/app/_dashboard/dashboard";
import type { PageProps } from "@/app/_server/page-props";
import { getDashboard } from "@/lib/dashboard/get-dashboard";
import { callerCan } from "@/lib/platform/operations/caller";
import { createSegmentAction, deleteSegmentAction, updateSegmentAction } from "./actions";
import { requireSite } from "./require-site";

export async function generateMetadata({ params }: PageProps<"org" | "domain">): Promise<Metadata> {
  return { title: decodeURIComponent((await params).domain) };
}

export default async function DashboardPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
    site: { domain },
    path,
  } = await requireSite(params);
  const editing: Editing = {
    settingsPath: `${path}/settings`,
    createSegment: createSegmentAction.bind(null, slug),
    updateSegment: updateSegmentAction.bind(null, slug),
    deleteSegment: deleteSegmentAction.bind(null, slug),
  };
  return (
    <Dashboard
      key={domain}
      site={await getDashboard(caller, { domain })}
      endpoint={{ path }}
      sitePath={path}
      showsSales={caller.role !== "guest"}
      editing={callerCan(caller, "sites:write") ? editing : undefined}
    />
  );
}
