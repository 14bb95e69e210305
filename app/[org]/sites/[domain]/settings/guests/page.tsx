import { UserRound } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Row, Rows } from "@/app/_ui/rows";
import { GetLinkButton } from "@/app/[org]/settings/members/invitation-dialogs";
import { GuestRoleField } from "@/app/[org]/settings/members/role-field";
import type { GuestView } from "@/lib/guests/guest-schema";
import { listGuests } from "@/lib/guests/list-guests";
import { listInvitations } from "@/lib/organizations/invitations/manage-invitations";
import { hasMailServer } from "@/lib/platform/mail/send-mail";
import { callerCan } from "@/lib/platform/operations/caller";
import { requireSite } from "../../require-site";
import { putGuestAction, removeGuestAction } from "./actions";
import { InviteGuestForm } from "./guest-form";

export const metadata: Metadata = { title: "Guests" };

interface GuestActionsProps {
  slug: string;
  domain: string;
  guest: GuestView;
  invitationId?: string;
}

function GuestActions({ slug, domain, guest: { email, role }, invitationId }: GuestActionsProps): ReactNode {
  const confirm = { title: `Remove ${email}?`, description: "They lose this site at once, and its mailed reports." };
  return (
    <>
      {invitationId ? (
        <GetLinkButton slug={slug} id={invitationId} />
      ) : (
        <DialogButton label="Change role" variant="ghost" size="small" title={`Change the role of ${email}`}>
          <Form action={putGuestAction.bind(null, slug)}>
            <input type="hidden" name="site_id" value={domain} />
            <input type="hidden" name="email" value={email} />
            <GuestRoleField initial={role} />
            <SubmitButton>Save</SubmitButton>
          </Form>
        </DialogButton>
      )}
      <ActionButton action={removeGuestAction.bind(null, slug, { site_id: domain, email })} confirm={confirm}>
        Remove
      </ActionButton>
    </>
  );
}

export default async function GuestsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site } = await requireSite(params);
  const [{ slug }, { domain }] = [organization, site];
  const { guests } = await orNotFound(listGuests(caller, { site_id: domain, limit: 1000 }));
  const mayManage = callerCan(caller, "members:write");
  const invitations = mayManage ? await allPages((page) => listInvitations(caller, page)) : [];
  const invitationTo = (email: string): string | undefined =>
    invitations.find((invitation) => invitation.site === domain && invitation.email === email)?.id;
  return (
    <Section
      title="Guests"
      description={`A guest sees this one site, and nothing else of ${organization.name}: no other sites, links, visitors, sales or members.`}
      actions={
        mayManage && (
          <DialogButton label="Invite guest" variant="primary" title={`Invite a guest to ${domain}`}>
            <InviteGuestForm slug={slug} domain={domain} sendsMail={hasMailServer()} />
          </DialogButton>
        )
      }
      flush
    >
      {guests.length > 0 && (
        <Rows>
          {guests.map((guest) => (
            <Row
              key={guest.email}
              icon={<UserRound aria-hidden />}
              title={
                <>
                  {guest.email} {guest.status === "invited" && <Badge tone="warning">Invited</Badge>}
                </>
              }
              detail={<span className="capitalize">{guest.role}</span>}
            >
              {mayManage && <GuestActions {...{ slug, domain, guest }} invitationId={invitationTo(guest.email)} />}
            </Row>
          ))}
        </Rows>
      )}
    </Section>
  );
}
