import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireSite } from "../require-site";
import { SetUp } from "./set-up";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  return <SetUp {...(await requireSite(params))} />;
}
