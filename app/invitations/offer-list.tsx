import type { ReactNode } from "react";
import type { Offer } from "@/lib/organizations/cross-tenant/received-invitations";
import { ActionButton } from "../_ui/action-button";
import { Avatar } from "../_ui/avatar";
import { Section } from "../_ui/card";
import { SubmitButton } from "../_ui/form";
import { Row, Rows } from "../_ui/rows";
import { StepForm } from "../(auth)/step-form";
import { acceptInvitationAction } from "./actions";

export function OfferList({ offers }: { offers: Offer[] }): ReactNode {
  if (offers.length === 0) return null;
  return (
    <Section title="Invitations" flush>
      <Rows>
        {offers.map(({ id, organization, inviter, role }) => (
          <Row
            key={id}
            icon={<Avatar name={organization} className="size-8" />}
            title={organization}
            detail={`${inviter} invited you as ${role}`}
          >
            <StepForm step="decline" values={{ id }}>
              <SubmitButton variant="ghost" size="small">
                Decline
              </SubmitButton>
            </StepForm>
            <ActionButton action={acceptInvitationAction.bind(null, { id })} variant="primary">
              Accept
            </ActionButton>
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
