import { expose, type Manifest } from "@/lib/platform/manifest";
import { createApiKey } from "./api-keys/create-api-key";
import { listApiKeys } from "./api-keys/list-api-keys";
import { revokeApiKey } from "./api-keys/revoke-api-key";
import * as auditActions from "./audit-actions";
import { changeSlug } from "./change-slug";
import { createOrganization } from "./create-organization";
import { cancelAccountDeletion, deleteAccount } from "./deletion/delete-account";
import { deleteOrganization } from "./deletion/delete-organization";
import { listDeletedOrganizations, restoreOrganization } from "./deletion/restore-organization";
import { getOrganization } from "./get-organization";
import { inviteMembers } from "./invitations/invite-members";
import { linkInvitation, listInvitations, resendInvitation, revokeInvitation } from "./invitations/manage-invitations";
import { acceptInvitation, listMyInvitations } from "./invitations/my-invitations";
import * as jobs from "./jobs";
import { listMyOrganizations } from "./list-my-organizations";
import { listTeams } from "./list-teams";
import { changeRole } from "./members/change-role";
import { leaveOrganization } from "./members/leave-organization";
import { listMembers } from "./members/list-members";
import { removeMember } from "./members/remove-member";
import { transferOwnership } from "./members/transfer-ownership";
import { renameOrganization } from "./rename-organization";
import { requireTwoFactor } from "./require-two-factor";

export const manifest: Manifest = {
  operations: [
    expose(getOrganization, { route: "GET /api/v1/organization" }),
    expose(renameOrganization, { route: "PATCH /api/v1/organization" }),
    expose(listTeams, { route: "GET /api/v1/sites/teams", dialect: "plausible-sites" }),
    expose(listMembers, { route: "GET /api/v1/members" }),
    expose(changeRole, { route: "PATCH /api/v1/members/{id}" }),
    expose(removeMember, { route: "DELETE /api/v1/members/{id}", status: 204 }),
    expose(listInvitations, { route: "GET /api/v1/invitations" }),
    expose(inviteMembers, { route: "POST /api/v1/invitations", status: 201 }),
    expose(resendInvitation, { route: "POST /api/v1/invitations/{id}/resend" }),
    expose(linkInvitation, { route: "POST /api/v1/invitations/{id}/link" }),
    expose(revokeInvitation, { route: "DELETE /api/v1/invitations/{id}", status: 204 }),
    expose(listApiKeys, { route: "GET /api/v1/api-keys" }),
    expose(createApiKey, { route: "POST /api/v1/api-keys", status: 201 }),
    expose(revokeApiKey, { route: "DELETE /api/v1/api-keys/{id}", status: 204 }),
    expose(changeSlug),
    expose(createOrganization),
    expose(cancelAccountDeletion),
    expose(deleteAccount),
    expose(deleteOrganization),
    expose(listDeletedOrganizations),
    expose(restoreOrganization),
    expose(acceptInvitation),
    expose(listMyInvitations),
    expose(listMyOrganizations),
    expose(leaveOrganization),
    expose(transferOwnership),
    expose(requireTwoFactor),
  ],
  auditActions,
  jobs,
};
