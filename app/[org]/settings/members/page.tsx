import { Mail } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Avatar } from "@/app/_ui/avatar";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { describeDevice } from "@/lib/accounts/describe-device";
import { type Entrance, listLastEntrances } from "@/lib/audit/list-actors";
import type { Entered } from "@/lib/organizations/enter-organization";
import type { InvitationView } from "@/lib/organizations/invitations/invitation";
import { listInvitations } from "@/lib/organizations/invitations/manage-invitations";
import { listMembers } from "@/lib/organizations/members/list-members";
import type { MemberView } from "@/lib/organizations/members/membership";
import { hasMailServer } from "@/lib/platform/mail/send-mail";
import { callerCan } from "@/lib/platform/operations/caller";
import { isAtLeast, type RoleOrGuest } from "@/lib/platform/operations/permissions";
import { describeAddress } from "../../audit/describe-address";
import { HistoryLink } from "../../audit/history-link";
import { changeRoleAction, removeMemberAction, revokeInvitationAction } from "../actions";
import { GuestSection } from "./guest-section";
import { GetLinkButton, InviteButton, ResendButton } from "./invitation-dialogs";
import { RoleField } from "./role-field";

export const metadata: Metadata = { title: "Members" };

function RoleBadge({ of: role }: { of: RoleOrGuest }): ReactNode {
  return (
    <Badge tone={role === "owner" ? "accent" : "neutral"}>
      <span className="capitalize">{role}</span>
    </Badge>
  );
}

function MemberRow({
  caller,
  organization: { slug },
  member,
  entrance,
}: Entered & { member: MemberView; entrance?: Entrance }): ReactNode {
  const { id, name, email, role, two_factor, last_active_at } = member;
  const isSelf = id === caller.userId;
  const confirm = {
    title: `Remove ${name}?`,
    description: "They lose access at once. Their API keys and invitations end too.",
  };
  return (
    <Row
      icon={<Avatar name={name} className="size-9 rounded-full" />}
      title={
        <>
          {name} {isSelf && <span className="font-normal text-muted">(you)</span>} <RoleBadge of={role} />{" "}
          {two_factor && <Badge tone="positive">2FA</Badge>}
        </>
      }
      detail={
        <>
          {email} ·{" "}
          {last_active_at ? (
            <>
              active <Time value={last_active_at} />
            </>
          ) : (
            "not active yet"
          )}
          {entrance?.address && (
            <p>
              Last entered <Time value={entrance.at.toISOString()} /> from {describeAddress(entrance.address)}, with{" "}
              {describeDevice(entrance.user_agent)}
            </p>
          )}
        </>
      }
    >
      <HistoryLink caller={caller} slug={slug} id={id} variant="ghost" size="small" />
      {callerCan(caller, "members:write") && isAtLeast(caller.role, role) && (
        <>
          <DialogButton label="Change role" variant="ghost" size="small" title={`Change the role of ${name}`}>
            <Form action={changeRoleAction.bind(null, slug)}>
              <input type="hidden" name="id" value={id} />
              <RoleField ceiling={caller.role} initial={role} />
              <SubmitButton>Save</SubmitButton>
            </Form>
          </DialogButton>
          {!isSelf && (
            <ActionButton action={removeMemberAction.bind(null, slug, { id })} confirm={confirm}>
              Remove
            </ActionButton>
          )}
        </>
      )}
    </Row>
  );
}

function InvitationRow({
  caller,
  organization: { slug },
  invitation,
}: Entered & { invitation: InvitationView }): ReactNode {
  const { id, email, role, site, guest_role, status, expires_at } = invitation;
  const isExpired = status === "expired";
  const context = { slug, id, sendsMail: hasMailServer() };
  return (
    <Row
      icon={<Mail aria-hidden />}
      title={
        <>
          {email} <RoleBadge of={role} /> {isExpired && <Badge tone="warning">Expired</Badge>}
        </>
      }
      detail={
        <>
          {site && `To be a ${guest_role} of ${site} · `}
          {isExpired ? "Expired" : "Expires"} <Time value={expires_at} />
        </>
      }
    >
      {isAtLeast(caller.role, role) && (
        <>
          {!isExpired && <GetLinkButton slug={slug} id={id} />}
          <ResendButton {...context} />
          <ActionButton action={revokeInvitationAction.bind(null, slug, { id })}>Revoke</ActionButton>
        </>
      )}
    </Row>
  );
}

export default async function MembersPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const entered = await requireMember((await params).org);
  const { caller, organization } = entered;
  const mayInvite = callerCan(caller, "members:write");
  const members = (await allPages((page) => listMembers(caller, page))).sort((a, b) => a.name.localeCompare(b.name));
  const invitations = mayInvite ? await allPages((page) => listInvitations(caller, page)) : [];
  const entrances = callerCan(caller, "audit:read") ? await listLastEntrances(caller, {}) : {};
  return (
    <>
      <Section
        title="Members"
        description={`${members.length} ${members.length === 1 ? "person has" : "people have"} access to ${organization.name}.`}
        actions={
          mayInvite && <InviteButton slug={organization.slug} sendsMail={hasMailServer()} ceiling={caller.role} />
        }
        flush
      >
        <Rows>
          {members.map((member) => (
            <MemberRow key={member.id} {...entered} member={member} entrance={entrances[member.id]} />
          ))}
        </Rows>
      </Section>
      <GuestSection {...entered} />
      {invitations.length > 0 && (
        <Section title="Pending invitations" flush>
          <Rows>
            {invitations.map((invitation) => (
              <InvitationRow key={invitation.id} {...entered} invitation={invitation} />
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
}
