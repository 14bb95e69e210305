import Link from "next/link";
import type { ReactNode } from "react";
import type { OrganizationView } from "@/lib/organizations/organization-schema";
import { Avatar } from "../_ui/avatar";
import { ButtonLink } from "../_ui/button";
import { Section } from "../_ui/card";
import { Row, Rows } from "../_ui/rows";

interface OrganizationListProps {
  organizations: OrganizationView[];
  actionFor(organization: OrganizationView): ReactNode;
}

export function OrganizationList({ organizations, actionFor }: OrganizationListProps): ReactNode {
  const create = (
    <ButtonLink href="/new" size="small">
      New organization
    </ButtonLink>
  );
  if (organizations.length === 0)
    return <Section title="Your organizations" description="You belong to none." actions={create} />;
  return (
    <Section title="Your organizations" actions={create} flush>
      <Rows>
        {organizations.map((organization) => (
          <Row
            key={organization.id}
            icon={<Avatar name={organization.name} className="size-8" />}
            title={
              <Link href={`/${organization.slug}`} prefetch={false} className="hover:underline">
                {organization.name}
              </Link>
            }
            detail={<span className="capitalize">{organization.role}</span>}
          >
            {actionFor(organization)}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
