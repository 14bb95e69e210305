import { createApiKey } from "@/lib/organizations/api-keys/create-api-key";
import { deleteOrganization } from "@/lib/organizations/deletion/delete-organization";
import { getOrganization } from "@/lib/organizations/get-organization";
import { inviteMembers } from "@/lib/organizations/invitations/invite-members";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { unique } from "../../../support/tenants";

const own = (input = () => ({})) => ({ input, stranger: "own" });
const theirs = (input) => ({ input, stranger: "not_found" });

const member = async (tenant) => ({ id: (await tenant.addMember("member")).user.userId, role: "viewer" });
const invitation = async ({ caller }) =>
  (await inviteMembers(caller, { emails: [`${unique("guest")}@example.com`] })).data[0];
const key = ({ caller }) => createApiKey(caller, { name: "Key", scopes: ["*"] });
const typedName = async ({ caller }) => ({ confirmation: (await getOrganization(caller, {})).name });

async function invitationToOwner(tenant) {
  const { id } = await invitation(tenant);
  return crossTenantDatabase().invitation.update({ where: { id }, data: { email: tenant.user.email } });
}

export const cases = {
  "organizations.create": own(() => ({ name: "Acme" })),
  "organizations.list": own(),
  "organizations.list_deleted": own(),
  "organizations.leave": theirs((tenant) => tenant.addMember("owner").then(() => ({ id: tenant.id }))),
  "organizations.restore": theirs(async (tenant) => {
    await deleteOrganization(tenant.caller, await typedName(tenant));
    return { id: tenant.id };
  }),
  "organization.get": own(),
  "organization.rename": own(() => ({ name: "Renamed" })),
  "organization.change_slug": {
    input: ({ slug }) => ({ slug: unique("new"), confirmation: slug }),
    stranger: "invalid",
  },
  "organization.require_two_factor": own(() => ({ required: false })),
  "organization.transfer": theirs(member),
  "organization.delete": { input: typedName, stranger: "invalid" },
  "account.delete": { input: ({ user }) => ({ confirmation: user.email }), stranger: "invalid" },
  "account.cancel_deletion": own(),
  "teams.list": own(),
  "members.list": own(),
  "members.change_role": theirs(member),
  "members.remove": theirs(member),
  "invitations.create": own(() => ({ emails: ["guest@example.com"] })),
  "invitations.list": own((tenant) => invitation(tenant).then(() => ({}))),
  "invitations.resend": theirs(invitation),
  "invitations.link": theirs(invitation),
  "invitations.revoke": theirs(invitation),
  "invitations.list_mine": own(invitationToOwner),
  "invitations.accept": theirs(invitationToOwner),
  "api_keys.create": theirs(async (tenant) => ({ name: "Key", scopes: ["*"], site: (await tenant.addSite()).domain })),
  "api_keys.list": own(),
  "api_keys.revoke": theirs(key),
};
