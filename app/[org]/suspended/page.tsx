import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireEntered } from "@/app/_server/session";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { WholeExport } from "../settings/export/whole-export";

export const metadata: Metadata = { title: "Suspended" };

export default async function SuspendedPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const entered = await requireEntered((await params).org);
  const { caller, organization } = entered;
  if (!caller.suspension) redirect(`/${organization.slug}`);
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader title="Suspended" description="Nothing has been deleted, and an owner can still export it all." />
      <div className="grid gap-5">
        <Notice tone="warning">{caller.suspension}</Notice>
        {caller.role === "owner" && <WholeExport entered={entered} />}
      </div>
    </div>
  );
}
