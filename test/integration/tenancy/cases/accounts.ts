import { beginTotp, enableTotp } from "@/lib/accounts/factors/manage-totp";
import { authenticator } from "@/lib/accounts/factors/totp";
import { issueToken } from "@/lib/accounts/tokens";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { unique } from "../../../support/tenants";

const own = (input = {}) => ({ input: () => input, stranger: "own" });
const theirs = (input) => ({ input, stranger: "not_found" });

const totpCode = async ({ user }) => ({ code: authenticator((await beginTotp(user, {})).secret).generate() });
async function passkey({ user: { userId } }) {
  const data = { userId, name: "Key", credentialId: unique("credential"), publicKey: new Uint8Array(1), counter: 0 };
  return { id: (await crossTenantDatabase().passkey.create({ data })).id, name: "Renamed" };
}

export const cases = {
  "sessions.end": own(),
  "sessions.list": own(),
  "sessions.revoke": theirs(({ user }) => ({ id: user.session.id })),
  "sessions.revoke_others": own(),
  "account.security": own(),
  "account.rename": own({ name: "Ada" }),
  "account.request_confirmation": own(),
  "account.request_email_change": { input: ({ user }) => ({ email: user.email }), stranger: "own" },
  "account.confirm_email": theirs(async ({ user: { userId, email } }) => ({
    token: await issueToken(crossTenantDatabase(), { purpose: "confirm_email", userId, email }),
  })),
  "account.change_password": { input: () => ({ current_password: "wrong", password: "x" }), stranger: "invalid" },
  "totp.begin": own(),
  "totp.enable": theirs(totpCode),
  "totp.disable": theirs(async (tenant) => enableTotp(tenant.user, await totpCode(tenant))),
  "backup_codes.replace": { input: () => ({}), stranger: "conflict" },
  "passkeys.begin": own(),
  "passkeys.add": { input: () => ({ name: "Key", credential: { id: "made-up" } }), stranger: "invalid" },
  "passkeys.rename": theirs(passkey),
  "passkeys.remove": theirs(passkey),
  "identities.unlink": theirs(({ user: { userId } }) =>
    crossTenantDatabase().identity.create({ data: { userId, provider: "github", subject: unique("subject") } }),
  ),
};
