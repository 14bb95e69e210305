import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import {
  changeRole,
  createApiKey,
  getOrganization,
  inviteMembers,
  linkInvitation,
  listApiKeys,
  listInvitations,
  listMembers,
  removeMember,
  renameOrganization,
  resendInvitation,
  revokeApiKey,
  revokeInvitation,
} from "./operations";

export const organizationRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/organization", operation: getOrganization }),
  defineRoute({ method: "PATCH", path: "/api/v1/organization", operation: renameOrganization }),
  defineRoute({ method: "GET", path: "/api/v1/members", operation: listMembers }),
  defineRoute({ method: "PATCH", path: "/api/v1/members/{id}", operation: changeRole }),
  defineRoute({ method: "DELETE", path: "/api/v1/members/{id}", operation: removeMember, status: 204 }),
  defineRoute({ method: "GET", path: "/api/v1/invitations", operation: listInvitations }),
  defineRoute({ method: "POST", path: "/api/v1/invitations", operation: inviteMembers, status: 201 }),
  defineRoute({ method: "POST", path: "/api/v1/invitations/{id}/resend", operation: resendInvitation }),
  defineRoute({ method: "POST", path: "/api/v1/invitations/{id}/link", operation: linkInvitation }),
  defineRoute({ method: "DELETE", path: "/api/v1/invitations/{id}", operation: revokeInvitation, status: 204 }),
  defineRoute({ method: "GET", path: "/api/v1/api-keys", operation: listApiKeys }),
  defineRoute({ method: "POST", path: "/api/v1/api-keys", operation: createApiKey, status: 201 }),
  defineRoute({ method: "DELETE", path: "/api/v1/api-keys/{id}", operation: revokeApiKey, status: 204 }),
];
