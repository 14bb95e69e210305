import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireAccountHolder } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { OfferList } from "@/app/invitations/offer-list";
import { listDeletedOrganizations } from "@/lib/organizations/deletion/restore-organization";
import { listMyInvitations } from "@/lib/organizations/invitations/my-invitations";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import { restoreOrganizationAction } from "../actions";
import { LeaveButton } from "../leave-button";
import { OrganizationList } from "../organization-list";

export const metadata: Metadata = { title: "Your organizations" };

export default async function OrganizationsPage(): Promise<ReactNode> {
  const user = await requireAccountHolder();
  const [organizations, deleted, offers] = await Promise.all([
    listMyOrganizations(user, {}),
    listDeletedOrganizations(user, {}),
    listMyInvitations(user, {}),
  ]);
  return (
    <>
      <OfferList offers={offers} />
      <OrganizationList
        organizations={organizations}
        actionFor={({ id, name }) => <LeaveButton id={id} name={name} />}
      />
      {deleted.length > 0 && (
        <Section title="Deleted organizations" flush>
          <Rows>
            {deleted.map(({ id, name, purge_at }) => (
              <Row
                key={id}
                title={name}
                detail={
                  <>
                    Purged for good on <Time value={purge_at} />
                  </>
                }
              >
                <ActionButton action={restoreOrganizationAction.bind(null, { id })}>Restore</ActionButton>
              </Row>
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
}
