import { z } from "zod";
import { requeueDeliveries } from "@/lib/deliveries/queue-deliveries";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { notFound, parseOrRefuse } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { connectorSaved } from "./audit-actions";
import type { Connector } from "./connector";
import { findConnector } from "./registry";

function credentialsSchema({ credentials }: Connector): z.ZodType<object> {
  const value = labelSchema(4000);
  const absentIfNull = value.nullish().transform((given) => given ?? undefined);
  return z.object(Object.fromEntries(credentials.map(({ name, optional }) => [name, optional ? absentIfNull : value])));
}

export const saveConnection = defineOperation({
  name: "connectors.save",
  summary: "Connect an ad platform, or replace its credentials and send what was waiting for them.",
  permission: "integrations:write",
  input: z.object({
    name: z.string(),
    credentials: z.record(z.string(), z.unknown()),
    needs_consent: z.boolean().default(true),
  }),
  output: z.void(),
  async run({ db, audit, caller: { organizationId } }, { name, credentials, needs_consent }) {
    const connector = await findConnector(name);
    if (!connector) throw notFound("Connector");
    const sealed = encrypt(JSON.stringify(parseOrRefuse(credentialsSchema(connector), credentials)), organizationId);
    const fields = { credentials: sealed, needsConsent: needs_consent, pausedReason: null };
    const key = { organizationId, connector: name };
    const { id } = await db.connection.upsert({
      where: { organizationId_connector: key },
      create: { ...key, ...fields },
      update: fields,
    });
    await requeueDeliveries(db, organizationId, { connectionId: id, status: "pending", nextAttemptAt: null });
    audit(connectorSaved, { target: { id }, metadata: { connector: name, needs_consent } });
  },
});
