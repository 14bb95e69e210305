import { z } from "zod";
import { encrypt, randomSecret } from "@/lib/platform/crypto/secrets";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { alertSecretRotated } from "./audit-actions";
import { findShield } from "./shield-of";

export const rotateAlertSecret = defineOperation({
  name: "shield.rotate_alert_secret",
  summary:
    "Make a new secret for signing account-takeover alerts. It is returned this once, and the old one stops working.",
  permission: "shield:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: z.object({ secret: z.string() }),
  async run({ db, audit, caller }, { domain }) {
    const { siteId, site } = await findShield({ db, caller }, domain);
    const secret = randomSecret();
    await db.shield.update({ where: { siteId }, data: { alertSecret: encrypt(secret, siteId) } });
    audit(alertSecretRotated, { target: { id: siteId, label: site.domain }, metadata: {} });
    return { secret };
  },
});
