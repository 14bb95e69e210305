import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Dashboard } from "@/app/_dashboard/dashboard";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Logo } from "@/app/_ui/logo";
import { openSharedDashboard } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { readableHost } from "@/lib/platform/text/readable-host";
import { unlockAction } from "./actions";
import { FittedFrame } from "./fitted-frame";
import { isUnlocked, requireShare } from "./share-access";

export const metadata: Metadata = { title: "Shared dashboard", robots: { index: false } };

export default async function SharedDashboardPage({ params, searchParams }: PageProps<"domain">): Promise<ReactNode> {
  const { auth: given, embed, width } = await searchParams;
  const auth = [given].flat()[0];
  const share = await orNotFound(requireShare(decodeURIComponent((await params).domain), auth ?? null));
  const { domain } = share.site;
  if (!(await isUnlocked(share))) {
    return (
      <FocusPage title={readableHost(domain)} description="This dashboard needs a password.">
        <Form action={unlockAction} successMessage="Opening the dashboard…" mayBeLeft>
          <input type="hidden" name="domain" value={domain} />
          <input type="hidden" name="auth" value={auth} />
          <TextField name="password" label="Password" type="password" autoComplete="off" />
          <SubmitButton>Open dashboard</SubmitButton>
        </Form>
      </FocusPage>
    );
  }
  const { site } = await openSharedDashboard(share);
  const dashboard = <Dashboard site={site} endpoint={{ path: `/share/${encodeURIComponent(domain)}`, auth }} />;
  const column = width === "manual" ? "" : "mx-auto max-w-6xl";
  if (embed === "true") return <FittedFrame className={`${column} p-1`}>{dashboard}</FittedFrame>;
  return (
    <>
      <main className={`${column} px-4 pt-7 sm:px-6`}>{dashboard}</main>
      <footer className="flex items-center justify-center gap-2 py-8 text-[13px] text-muted">
        <Logo className="size-5" /> Shared from Gatehouse
      </footer>
    </>
  );
}
