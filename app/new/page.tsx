import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AppShell } from "../_shell/app-shell";
import { Card } from "../_ui/card";
import { TextField } from "../_ui/fields";
import { Form, SubmitButton } from "../_ui/form";
import { PageHeader } from "../_ui/page-header";
import { createOrganizationAction } from "./actions";

export const metadata: Metadata = { title: "New organization" };

export default function NewOrganizationPage(): ReactNode {
  return (
    <AppShell>
      <div className="mx-auto max-w-md sm:pt-10">
        <PageHeader title="Create an organization" description="It holds your sites, links and team." />
        <Card className="p-6">
          <Form action={createOrganizationAction}>
            <TextField name="name" label="Organization name" autoComplete="organization" autoFocus />
            <SubmitButton>Create organization</SubmitButton>
          </Form>
        </Card>
      </div>
    </AppShell>
  );
}
