import { Globe } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Card, Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { PageHeader } from "@/app/_ui/page-header";
import { listLinkDomains } from "@/lib/links/domains/list-link-domains";
import { appHostname, sharedHostname } from "@/lib/links/short-url";
import { callerCan } from "@/lib/platform/operations/caller";
import { addDomainAction, removeDomainAction, verifyDomainAction } from "../actions";
import { FallbackForm } from "./fallback-form";

export const metadata: Metadata = { title: "Link domains" };

export default async function LinkDomainsPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { org } = await params;
  const { caller } = await requireMember(org);
  const { data: domains } = await listLinkDomains(caller, {});
  const canEdit = callerCan(caller, "links:write");
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader
        title="Link domains"
        topic="links#your-own-domains"
        description="Serve short links from a name of your own."
      >
        {canEdit && (
          <DialogButton label="Add domain" variant="primary" title="Add a link domain">
            <Form action={addDomainAction.bind(null, org)}>
              <TextField name="hostname" label="Host name" placeholder="go.example.com" autoCapitalize="none" />
              <SubmitButton>Add domain</SubmitButton>
            </Form>
          </DialogButton>
        )}
      </PageHeader>
      {domains.length === 0 && (
        <Card>
          <EmptyState
            icon={Globe}
            title="No domains yet"
            description={`Add a name such as go.example.com, and prove it with a DNS record. Until then, links use ${sharedHostname()}.`}
            topic="links#your-own-domains"
          />
        </Card>
      )}
      <div className="grid grid-cols-1 gap-5">
        {domains.map(({ id, hostname, verified, txt_record, not_found_url }) => (
          <Section
            key={id}
            title={hostname}
            actions={
              <>
                <Badge tone={verified ? "positive" : "warning"}>{verified ? "Verified" : "Waiting for DNS"}</Badge>
                {canEdit && (
                  <ActionButton
                    action={removeDomainAction.bind(null, org, { id })}
                    confirm={{ title: `Remove ${hostname}?`, description: "You can add and verify it again later." }}
                  >
                    Remove
                  </ActionButton>
                )}
              </>
            }
          >
            {verified && canEdit && <FallbackForm slug={org} id={id} url={not_found_url} />}
            {verified && !canEdit && (
              <p className="wrap-anywhere text-muted">Unknown keys lead to {not_found_url ?? "a 404 page"}.</p>
            )}
            {!verified && (
              <div className="grid gap-3">
                <p className="text-muted">
                  Point {hostname} at {appHostname()}, and add a TXT record with this name and value:
                </p>
                <CodeBlock code={txt_record.name} copyLabel="Copy name" />
                <CodeBlock code={txt_record.value} copyLabel="Copy value" />
                {canEdit && (
                  <ActionButton
                    variant="primary"
                    className="justify-self-start"
                    action={verifyDomainAction.bind(null, org, { id })}
                  >
                    Verify
                  </ActionButton>
                )}
              </div>
            )}
          </Section>
        ))}
      </div>
    </div>
  );
}
