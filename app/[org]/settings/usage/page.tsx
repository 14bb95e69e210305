import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { getUsage, listMonthlyUsage } from "@/lib/usage/get-usage";
import { MonthsSection, UsageSection } from "./usage-sections";

export const metadata: Metadata = { title: "Usage" };

export default async function UsagePage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { caller } = await requireMember((await params).org);
  const [usage, months] = await Promise.all([getUsage(caller, {}), listMonthlyUsage(caller, {})]);
  return (
    <>
      <UsageSection usage={usage} />
      <MonthsSection months={months.data} />
    </>
  );
}
