import { saveConnection } from "@/lib/connectors/save-connection";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { createWebhook } from "@/lib/webhooks/create-webhook";

const fieldsFor = (tenant) => ({ url: `https://hooks.example/${tenant.id}`, events: ["sale.created"] });
const newWebhook = async (tenant) => ({ id: (await createWebhook(tenant.caller, fieldsFor(tenant))).id });
const meta = { name: "meta", credentials: { pixel_id: "1", access_token: "t" } };
const connectMeta = (tenant) => saveConnection(tenant.caller, meta).then(() => meta);

async function newDelivery(tenant) {
  const data = {
    organizationId: tenant.id,
    webhookId: (await newWebhook(tenant)).id,
    eventType: "sale.created",
    payload: {},
  };
  return { id: (await crossTenantDatabase().delivery.create({ data })).id };
}

export const cases = {
  "webhooks.create": { input: () => fieldsFor({ id: "any" }), stranger: "own" },
  "webhooks.list": { input: newWebhook, stranger: "own" },
  "webhooks.update": { input: newWebhook, stranger: "not_found" },
  "webhooks.delete": { input: newWebhook, stranger: "not_found" },
  "connectors.list": { input: connectMeta, stranger: "own" },
  "connectors.save": { input: connectMeta, stranger: "own" },
  "connectors.delete": { input: connectMeta, stranger: "not_found" },
  "deliveries.list": { input: newDelivery, stranger: "own" },
  "deliveries.retry": { input: newDelivery, stranger: "not_found" },
};
