import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { WholeExport } from "./whole-export";

export const metadata: Metadata = { title: "Export" };

export default async function OrganizationExportPage({ params }: PageProps<"org">): Promise<ReactNode> {
  return <WholeExport entered={await requireMember((await params).org)} />;
}
