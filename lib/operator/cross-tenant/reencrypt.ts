import { currentKey } from "@/lib/platform/crypto/keyring";
import { decrypt, encrypt } from "@/lib/platform/crypto/secrets";
import { crossTenantPool } from "@/lib/platform/stores/cross-tenant-database";

/** Every lasting encrypted column, with the column whose id it is bound to. */
export const ENCRYPTED_COLUMNS = [
  ["Connection", "credentials", "organizationId"],
  ["Import", "arguments", "id"],
  ["Shield", "alertSecret", "siteId"],
  ["SiteIdentity", "signingSecret", "siteId"],
  ["SsoConnection", "clientSecret", "organizationId"],
  ["StripeEndpoint", "signingSecret", "organizationId"],
  ["Totp", "sealedSecret", "userId"],
  ["Webhook", "headerValue", "organizationId"],
  ["Webhook", "signingSecret", "organizationId"],
  ["Zone", "token", "organizationId"],
] as const;

/** Seals stored credentials again under the newest key, and returns how many that was. Safe beside a running server. */
export async function reencrypt(): Promise<number> {
  let count = 0;
  for (const [table, column, owner] of ENCRYPTED_COLUMNS) {
    const { rows } = await crossTenantPool().query<{ sealed: string; owner: string }>(
      `SELECT "${column}" AS sealed, "${owner}" AS owner FROM "${table}" WHERE NOT starts_with("${column}", $1)`,
      [currentKey("encryption").id],
    );
    for (const { sealed, owner: id } of rows) {
      await crossTenantPool().query(
        `UPDATE "${table}" SET "${column}" = $1 WHERE "${owner}" = $2 AND "${column}" = $3`,
        [encrypt(decrypt(sealed, id), id), id, sealed],
      );
    }
    count += rows.length;
  }
  return count;
}
