import type { Outcome } from "@/lib/deliveries/outcome";
import { settings } from "@/lib/platform/config/settings";
import { decrypt } from "@/lib/platform/crypto/secrets";
import { DAY } from "@/lib/platform/durations";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Connection, Delivery } from "@/lib/platform/prisma/client";
import type { Conversion, Credentials } from "./connector";
import { pauseConnection } from "./pause-connection";
import { findConnector } from "./registry";

export async function sendConversion(transact: Transact, connection: Connection, delivery: Delivery): Promise<Outcome> {
  const connector = await findConnector(connection.connector);
  if (!connector || !settings().CONNECTORS_ENABLED)
    return { result: "transient", detail: "The operator has switched this connector off" };
  if (connection.pausedReason) return { result: "credential", detail: connection.pausedReason };

  const { visitorId, receipt } = delivery;
  const conversion = delivery.payload as unknown as Conversion;
  if (!receipt && Date.now() - conversion.occurredAt > connector.maxAgeDays * DAY) {
    return { result: "permanent", detail: `${connector.label} takes no event older than ${connector.maxAgeDays} days` };
  }
  if (visitorId && (await transact(({ db }) => db.visitor.count({ where: { id: visitorId, adConsent: false } })))) {
    return { result: "permanent", detail: "Consent was withdrawn" };
  }

  const credentials: Credentials = JSON.parse(decrypt(connection.credentials, connection.organizationId));
  const outcome = await ((receipt && connector.confirm?.(receipt, credentials)) ||
    connector.send(conversion, credentials));
  if (outcome.result !== "credential") return outcome;
  const isPaused = await transact((unit) => pauseConnection(unit, connection, connector.label, outcome.detail));
  return isPaused ? outcome : { ...outcome, result: "transient" };
}
