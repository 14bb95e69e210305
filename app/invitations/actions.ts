"use server";

import { acceptInvitation } from "@/lib/organizations/invitations/my-invitations";
import { userAction } from "../_server/actions";

export const acceptInvitationAction = userAction(acceptInvitation, ({ slug }) => `/${slug}`);
