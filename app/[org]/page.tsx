import type { Metadata } from "next";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { getProgress } from "@/lib/home/get-progress";
import { listAttention } from "@/lib/home/list-attention";
import { callerCan } from "@/lib/platform/operations/caller";
import type { PageProps } from "../_server/page-props";
import { organizationZone, readPeriod } from "../_server/period";
import { requireMemberOrGuest } from "../_server/session";
import { PageHeader } from "../_ui/page-header";
import { PeriodControl } from "../_ui/period-control";
import { Attention } from "./_home/attention";
import { Checklist } from "./_home/checklist";
import { CHECKLIST_COOKIE } from "./_home/checklist-cookie";
import { HomeCards } from "./_home/home-cards";

export const metadata: Metadata = { title: "Home" };

export default async function OrganizationHome({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMemberOrGuest((await params).org);
  const { slug, name } = organization;
  if (caller.role === "guest") redirect(`/${slug}/sites`);
  const [progress, attention, timezone] = await Promise.all([
    getProgress(caller, {}),
    listAttention(caller, {}),
    organizationZone(caller),
  ]);
  // The last 28 days end yesterday, so they would hide the first visits that a new team is waiting for.
  const period = readPeriod(await searchParams, timezone, progress.has_past ? "28d" : "day");
  const isEmpty = !progress.first_site && !progress.has_link && !progress.has_conversion;
  const isHidden = !isEmpty && (await cookies()).has(CHECKLIST_COOKIE);
  const showsChecklist = callerCan(caller, "sites:write") && !isHidden;
  const showsFigures = !isEmpty || !showsChecklist;
  return (
    <>
      <PageHeader title={name} topic="home">
        {showsFigures && <PeriodControl period={period} />}
      </PageHeader>
      <div className="grid grid-cols-1 gap-5">
        {showsChecklist && <Checklist caller={caller} slug={slug} progress={progress} mayBeHidden={!isEmpty} />}
        <Attention slug={slug} concerns={attention.data} />
        {showsFigures && <HomeCards caller={caller} slug={slug} period={period} />}
      </div>
    </>
  );
}
