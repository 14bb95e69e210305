import { z } from "zod";
import { emailSchema, normalizeEmail } from "@/lib/accounts/email-address";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { lockAs, requireAuthorityOver } from "../members/authority";
import { roleSchema } from "../organization-schema";
import { type LinkedInvitation, linkedInvitationSchema } from "./invitation";
import { invite, warningsAbout } from "./send-invitation";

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
  grantsAccess: true,
  input: z.object({
    emails: z.union([z.array(z.string().max(400)).max(MAX_AT_ONCE), z.string().max(20_000)]),
    role: roleSchema.default("member"),
  }),
  output: z.object({
    data: z.array(linkedInvitationSchema),
    already_members: z.array(z.string()),
    warnings: z.array(z.string()),
  }),
  async run(context, { emails: given, role }) {
    const { db, caller } = context;
    const emails = readAddresses(given);
    const own = await lockAs(db, caller, "members:write");
    requireAuthorityOver(caller, own, role);
    for (const replaced of await db.invitation.findMany({ where: { email: { in: emails }, status: "pending" } })) {
      requireAuthorityOver(caller, own, replaced.role);
    }
    const joined = await db.membership.findMany({
      where: { role: { not: "guest" }, user: { email: { in: emails } } },
      include: { user: true },
    });
    const members = joined.map(({ user }) => user.email);

    const invited = emails.filter((email) => !members.includes(email));
    const data: LinkedInvitation[] = [];
    for (const email of invited) data.push(await invite(context, caller, { email, role, site: null, guestRole: null }));
    return { data, already_members: members, warnings: warningsAbout(invited) };
  },
});
