import type { Metadata } from "next";
import type { ReactNode } from "react";
import { foundingRefusal } from "@/lib/organizations/cross-tenant/founding-rule";
import { requireUser } from "../_server/session";
import { AppShell } from "../_shell/app-shell";
import { Card } from "../_ui/card";
import { TextField } from "../_ui/fields";
import { Form, SubmitButton } from "../_ui/form";
import { Notice } from "../_ui/notice";
import { PageHeader } from "../_ui/page-header";
import { createOrganizationAction } from "./actions";

export const metadata: Metadata = { title: "New organization" };

export default async function NewOrganizationPage(): Promise<ReactNode> {
  const refusal = await foundingRefusal(await requireUser());
  return (
    <AppShell>
      <div className="mx-auto max-w-md sm:pt-10">
        <PageHeader title="Create an organization" description="It holds your sites, links and team." />
        {refusal ? (
          <Notice tone="warning">{refusal}</Notice>
        ) : (
          <Card className="p-6">
            <Form action={createOrganizationAction}>
              <TextField name="name" label="Organization name" autoComplete="organization" autoFocus />
              <SubmitButton>Create organization</SubmitButton>
            </Form>
          </Card>
        )}
      </div>
    </AppShell>
  );
}
