import { z } from "zod";
import { emailSchema, normalizeEmail } from "@/lib/accounts/email-address";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { invitationCreated } from "../audit-actions";
import { lockAs, requireAuthorityOver } from "../members/authority";
import { roleSchema } from "../organization-schema";
import {
  aboutInvitation,
  type LinkedInvitation,
  linkedInvitationSchema,
  presentInvitation,
  revokeInvitations,
} from "./invitation";
import { invitationsByUser, sendInvitation } from "./send-invitation";

const MAX_AT_ONCE = 50;

/** Reads a pasted list, including the `Name <address>` form that mail programs copy. */
function readAddresses(given: string | string[]): string[] {
  const entries = [given].flat().flatMap((text) => text.replace(/"[^"]*"/g, "").split(/[,;\r\n]/));
  const words = entries.flatMap((entry) => /<([^<>]*)>/.exec(entry)?.[1] ?? entry.split(/\s+/));
  const emails = [...new Set(words.map(normalizeEmail).filter(Boolean))];
  const bad = emails.find((email) => !emailSchema.safeParse(email).success);
  if (bad) throw fieldError("invalid", "emails", `"${bad.slice(0, 80)}" is not an email address.`);
  if (emails.length === 0 || emails.length > MAX_AT_ONCE) {
    throw fieldError("invalid", "emails", `Enter between 1 and ${MAX_AT_ONCE} addresses.`);
  }
  return emails;
}

export const inviteMembers = defineOperation({
  name: "invitations.create",
  summary: "Invite up to 50 addresses with one role. An earlier invitation to the same address is replaced.",
  permission: "members:write",
  input: z.object({
    emails: z.union([z.array(z.string().max(400)).max(MAX_AT_ONCE), z.string().max(20_000)]),
    role: roleSchema.default("member"),
  }),
  output: z.object({ data: z.array(linkedInvitationSchema), already_members: z.array(z.string()) }),
  async run(context, { emails: given, role }) {
    const { db, audit, caller } = context;
    const { organizationId } = caller;
    const emails = readAddresses(given);
    const own = await lockAs(db, caller, "members:write");
    requireAuthorityOver(caller, own, role);
    for (const replaced of await db.invitation.findMany({ where: { email: { in: emails }, status: "pending" } })) {
      requireAuthorityOver(caller, own, replaced.role);
    }
    const members = (await db.user.findMany({ where: { email: { in: emails } } })).map(({ email }) => email);

    const data: LinkedInvitation[] = [];
    for (const email of emails.filter((address) => !members.includes(address))) {
      await invitationsByUser.consume(caller.userId);
      await revokeInvitations(context, { organizationId, email });
      const { fields, url } = await sendInvitation(context, caller, { email, role });
      const invitation = await db.invitation.create({ data: { organizationId, email, role, ...fields } });
      audit(invitationCreated, aboutInvitation(invitation));
      data.push({ ...presentInvitation(invitation), url });
    }
    return { data, already_members: members };
  },
});
