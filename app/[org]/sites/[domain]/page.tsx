import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { Editing, Noting } from "@/app/_dashboard/context";
import { Dashboard } from "@/app/_dashboard/dashboard";
import type { PageProps } from "@/app/_server/page-props";
import { getDashboard } from "@/lib/dashboard/get-dashboard";
import { callerCan } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import {
  createAnnotationAction,
  createSegmentAction,
  deleteAnnotationAction,
  deleteSegmentAction,
  updateAnnotationAction,
  updateSegmentAction,
} from "./actions";
import { requireSite } from "./require-site";
import { SetUp } from "./setup/set-up";

export async function generateMetadata({ params }: PageProps<"org" | "domain">): Promise<Metadata> {
  return { title: readableHost(decodeURIComponent((await params).domain)) };
}

export default async function DashboardPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const entered = await requireSite(params);
  const { caller, path } = entered;
  const { slug } = entered.organization;
  const { domain } = entered.site;
  const site = await getDashboard(caller, { domain });
  if (!site.first_event_at && !site.imported_since) return <SetUp {...entered} />;
  const editing: Editing = {
    settingsPath: `${path}/settings`,
    createSegment: createSegmentAction.bind(null, slug),
    updateSegment: updateSegmentAction.bind(null, slug),
    deleteSegment: deleteSegmentAction.bind(null, slug),
  };
  const noting: Noting = {
    createAnnotation: createAnnotationAction.bind(null, slug),
    updateAnnotation: updateAnnotationAction.bind(null, slug),
    deleteAnnotation: deleteAnnotationAction.bind(null, slug),
  };
  return (
    <Dashboard
      key={domain}
      site={site}
      endpoint={{ path }}
      sitePath={path}
      showsSales={caller.role !== "guest"}
      noting={noting}
      editing={callerCan(caller, "sites:write") ? editing : undefined}
    />
  );
}
