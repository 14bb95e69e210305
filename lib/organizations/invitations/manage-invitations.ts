import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import type { Transaction } from "@/lib/platform/stores/pools";
import { invitationLinked, invitationResent } from "../audit-actions";
import { lockAs, requireAuthorityOver, requireRoleNotAboveOwn } from "../members/authority";
import {
  aboutInvitation,
  findPendingInvitation,
  type InvitationWithSite,
  invitationSchema,
  linkedInvitationSchema,
  presentInvitation,
  revokeInvitations,
} from "./invitation";
import { invitationsByUser, newLink, sendInvitation } from "./send-invitation";

const MAX_LATER_LINKS = 50;

const byId = z.object({ id: z.uuid() });

/** A new link grants the role all over again, so it takes the same authority as inviting. */
async function findRenewable(db: Transaction, caller: Caller, id: string): Promise<InvitationWithSite> {
  const own = await lockAs(db, caller, "members:write");
  const invitation = await findPendingInvitation(db, id);
  requireAuthorityOver(caller, own, invitation.role);
  return invitation;
}

export const listInvitations = defineOperation({
  name: "invitations.list",
  summary: "List the invitations that have not been answered or revoked, newest first.",
  permission: "members:write",
  input: pageInput,
  output: pageSchema(invitationSchema),
  async run({ db }, { limit, cursor }) {
    const invitations = await db.invitation.findMany({
      where: { status: "pending", id: { lt: cursor } },
      include: { site: true },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    return toPage(invitations, limit, ({ id }) => id, presentInvitation);
  },
});

export const resendInvitation = defineOperation({
  name: "invitations.resend",
  summary: "Mail an invitation again, for another 7 days. Its earlier links stop working.",
  permission: "members:write",
  input: byId,
  output: linkedInvitationSchema,
  async run(context, { id }) {
    const { db, audit, caller } = context;
    const invitation = await findRenewable(db, caller, id);
    await invitationsByUser.consume(caller.userId);
    const { fields, url } = await sendInvitation(context, caller, invitation);
    audit(invitationResent, aboutInvitation(invitation));
    return {
      ...presentInvitation(await db.invitation.update({ where: { id }, data: fields, include: { site: true } })),
      url,
    };
  },
});

export const linkInvitation = defineOperation({
  name: "invitations.link",
  summary: "Make a link to pass on yourself. Earlier links go on working, until the invitation is resent.",
  permission: "members:write",
  input: byId,
  output: linkedInvitationSchema,
  async run({ db, audit, caller }, { id }) {
    const invitation = await findRenewable(db, caller, id);
    if (invitation.expiresAt <= new Date()) throw new AppError("conflict", "This invitation has expired. Resend it.");
    if (invitation.laterHashes.length >= MAX_LATER_LINKS) {
      throw new AppError("conflict", `This invitation has over ${MAX_LATER_LINKS} links. Resend it to start afresh.`);
    }
    const { hash, url } = newLink();
    await db.invitation.update({ where: { id }, data: { laterHashes: { push: hash } } });
    audit(invitationLinked, aboutInvitation(invitation));
    return { ...presentInvitation(invitation), url };
  },
});

export const revokeInvitation = defineOperation({
  name: "invitations.revoke",
  summary: "Revoke an invitation.",
  permission: "members:write",
  input: byId,
  output: z.void(),
  async run(context, { id }) {
    const { db, caller } = context;
    const own = await lockAs(db, caller, "members:write");
    requireRoleNotAboveOwn(own, (await findPendingInvitation(db, id)).role);
    await revokeInvitations(context, { organizationId: caller.organizationId, id });
  },
});
