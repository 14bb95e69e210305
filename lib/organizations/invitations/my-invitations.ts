import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { acceptAs, invitationKeySchema } from "../cross-tenant/answer-invitation";
import { offerSchema, offersTo } from "../cross-tenant/received-invitations";
import { refuseIfLeaving } from "../enter-organization";

export const listMyInvitations = defineUserOperation({
  name: "invitations.list_mine",
  summary: "List the open invitations to your address, once it is confirmed.",
  allowsConfinedSessions: true,
  allowsSuspended: true,
  input: z.object({}),
  output: z.array(offerSchema),
  orchestrate: ({ user }) => offersTo(user),
});

export const acceptInvitation = defineUserOperation({
  name: "invitations.accept",
  summary: "Accept an invitation to your address.",
  input: invitationKeySchema,
  output: z.object({ slug: z.string() }),
  async orchestrate({ user }, key) {
    refuseIfLeaving(user);
    return acceptAs(user, key);
  },
});
