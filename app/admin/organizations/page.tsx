import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { Badge } from "@/app/_ui/badge";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { formatCount } from "@/app/_ui/format";
import { Choices } from "@/app/_ui/query-links";
import { Row } from "@/app/_ui/rows";
import { SearchBox } from "@/app/_ui/search-box";
import { type HostedOrganization, listOrganizations } from "@/lib/operator/cross-tenant/find-organizations";
import { LIMIT_LABELS, LIMIT_NAMES } from "@/lib/usage/limits";
import { createOrganizationForAction } from "../actions";
import { ListSection, OrganizationLink } from "../parts";

function OrganizationRow({ organization }: { organization: HostedOrganization }): ReactNode {
  const { slug, usage, suspended, deleted_at } = organization;
  const { used, limit } = usage.monthly_events;
  const title = (
    <>
      <OrganizationLink {...organization} />
      {suspended && <Badge tone="danger">Suspended</Badge>}
      {deleted_at && <Badge>Deleted</Badge>}
      {limit !== null && used > limit && <Badge tone="warning">Past its event limit</Badge>}
    </>
  );
  const counts = LIMIT_NAMES.map((name) => `${LIMIT_LABELS[name]}: ${formatCount(usage[name].used)}`);
  return <Row title={title} detail={[slug, ...counts].join(" · ")} />;
}

export default async function OrganizationsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const page = await orNotFound(listOrganizations(await requireOperator(), query));
  const adding = (
    <DialogButton label="New organization" size="small" title="Create an organization for someone">
      <Form action={createOrganizationForAction}>
        <TextField name="name" label="Organization name" />
        <TextField name="owner_email" type="email" label="Owner's address" hint="They need an account already." />
        <SubmitButton>Create organization</SubmitButton>
      </Form>
    </DialogButton>
  );
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <SearchBox label="Name, member's address or site" query={query} />
        <Choices
          label="Which"
          query={query}
          name="suspended"
          options={[
            ["", "All"],
            ["true", "Suspended"],
          ]}
        />
      </div>
      <ListSection
        title="Organizations"
        actions={adding}
        page={page}
        query={query}
        empty="No organization matches."
        row={(organization) => <OrganizationRow key={organization.id} organization={organization} />}
      />
    </>
  );
}
