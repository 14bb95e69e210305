import { createHash } from "node:crypto";
import { afterAll, beforeEach, expect, test } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { GOOD_TOKEN, GOOGLE_SET_UP_ERRORS, serveAdPlatforms } from "../../support/ad-platforms";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant } from "../../support/tenants";

const platforms = await serveAdPlatforms();
afterAll(platforms.close);
useGatehouse({ settings: platforms.settings });

const sha256 = (text) => createHash("sha256").update(text).digest("hex");
const credentialsWith = (token) => ({
  meta: { pixel_id: "123", access_token: token },
  google: {
    customer_id: "123-456-7890",
    conversion_action_id: "9",
    client_id: "id",
    client_secret: "s",
    refresh_token: token,
  },
  linkedin: { conversion_rule_id: "55", access_token: token },
  tiktok: { pixel_code: "PX", access_token: token },
});
const NAMES = Object.keys(credentialsWith(""));
const SIGNALS = {
  fbclid: "Fb1",
  gclid: "G1",
  li_fat_id: "L1",
  ttclid: "T1",
  phone: "+1 (202) 555-0100",
  user_agent: "UA",
  ip: "203.0.113.7",
};

let tenant;
beforeEach(async () => {
  tenant = await createTenant();
});

const connect = (name, token = GOOD_TOKEN, more = {}) =>
  tenant.api.put(`/api/v1/connectors/${name}`, { credentials: credentialsWith(token)[name], ...more });
const deliveries = async () => (await tenant.api.get("/api/v1/deliveries")).body.data;

async function sell(fields) {
  const sale = {
    event_type: "sale",
    amount_cents: 1999,
    person_email: " Some.One+ads@Gmail.com ",
    url: "https://shop.example/thanks",
  };
  return (await tenant.api.post("/api/v1/events", { ...sale, ad_consent: true, connector_signals: SIGNALS, ...fields }))
    .body.event_id;
}

test("a sale reaches each platform in its own format, under one dedupe id", async () => {
  for (const name of NAMES) await connect(name);
  const id = await sell();
  await expect.poll(async () => (await deliveries()).map(({ attempts }) => attempts)).toEqual([1, 1, 1, 1]);

  const email = sha256("some.one+ads@gmail.com");
  expect(platforms.accepted).toMatchObject({
    meta: [
      {
        event_id: id,
        event_name: "Purchase",
        action_source: "website",
        custom_data: { value: 19.99 },
        user_data: { em: [email], ph: [sha256("12025550100")] },
      },
    ],
    google: [
      {
        transactionId: id,
        adIdentifiers: { gclid: "G1" },
        userData: {
          userIdentifiers: [{ emailAddress: sha256("someone@gmail.com") }, { phoneNumber: sha256("+12025550100") }],
        },
      },
    ],
    linkedin: [
      {
        eventId: id,
        conversion: "urn:lla:llaPartnerConversion:55",
        conversionValue: { amount: "19.99" },
        user: { userIds: [{ idValue: email }, { idValue: "L1" }] },
      },
    ],
    tiktok: [{ event_id: id, user: { email: [email], ttclid: "T1" }, properties: { value: 19.99, currency: "USD" } }],
  });

  // Google has only received it. Bring forward the question of whether it counted.
  expect((await deliveries()).filter(({ status }) => status === "pending")).toMatchObject([{ destination: "google" }]);
  await crossTenantDatabase().delivery.updateMany({
    where: { status: "pending" },
    data: { nextAttemptAt: new Date() },
  });
  await crossTenantDatabase().outboxJob.updateMany({ data: { runAt: new Date() } });
  await expect.poll(async () => (await deliveries()).every(({ status }) => status === "delivered")).toBe(true);
  expect(platforms.accepted.google).toHaveLength(1);
});

test.each(NAMES)("refused credentials pause %s and keep its queue until new ones are saved", async (name) => {
  await connect(name, "revoked");
  const ids = [await sell(), await sell()];
  await expect
    .poll(deliveries)
    .toMatchObject(ids.map(() => ({ status: "pending", error_class: "credential", next_attempt_at: null })));
  expect(await auditEntries(tenant.id, "connector.pause")).toHaveLength(1);
  expect(JSON.stringify(await crossTenantDatabase().connection.findMany())).not.toContain("revoked");

  await connect(name);
  await expect.poll(() => ids.every((id) => JSON.stringify(platforms.accepted[name]).includes(id))).toBe(true);
});

test.each([
  ["rate_limited", "pending", [400, { error: { code: 17, message: "Slow down" } }, { "retry-after": "600" }]],
  ["transient", "pending", [502, undefined, { "retry-after": "600" }]],
  ["permanent", "failed", [400, { error: { code: 100, message: "Bad data" } }]],
])("a %s failure is logged as %s, and can be retried by hand", async (error_class, status, outage) => {
  await connect("meta");
  platforms.outages.push(outage);
  await sell();
  await expect.poll(deliveries).toMatchObject([{ error_class, status }]);
  const [delivery] = await deliveries();
  if (status === "pending")
    expect(Date.parse(delivery.next_attempt_at) - Date.parse(delivery.created_at)).toBeGreaterThan(600_000);

  await tenant.api.post(`/api/v1/deliveries/${delivery.id}/retry`);
  await expect.poll(deliveries).toMatchObject([{ status: "delivered", error_class: null }]);
});

test("nothing is queued without the platform's signal, or without consent where it is required or refused", async () => {
  await connect("meta");
  await connect("tiktok", GOOD_TOKEN, { needs_consent: false });
  await sell({ person_email: null, connector_signals: { gclid: "G1" } });
  await sell({ person_email: null, ad_consent: false });
  await sell({ person_email: null, ad_consent: null });
  expect(await deliveries()).toMatchObject([{ destination: "tiktok" }]);
});

test("TikTok is given the site's front page for a sale that has no page of its own", async () => {
  await connect("tiktok");
  const { domain } = await tenant.addSite();
  const event_id = await sell({ url: null, site_id: domain });
  const sent = () => platforms.accepted.tiktok.find((event) => event.event_id === event_id);
  await expect.poll(sent).toMatchObject({ page: { url: `https://${domain}/` } });
});

test("an event too old for the platform fails without being sent", async () => {
  await connect("meta");
  await sell({ occurred_at: "2024-01-01T00:00:00Z" });
  await expect.poll(deliveries).toMatchObject([{ status: "failed", detail: "Meta takes no event older than 7 days" }]);
});

test.each(Object.entries(GOOGLE_SET_UP_ERRORS))(
  "Google's refusal of action %s pauses, and shows %s",
  async (id, reason) => {
    await connect("google", GOOD_TOKEN, {
      credentials: { ...credentialsWith(GOOD_TOKEN).google, conversion_action_id: id },
    });
    await sell();
    await expect
      .poll(deliveries)
      .toMatchObject([{ status: "pending", error_class: "credential", detail: `${reason}: See your account.` }]);
  },
);

test("Meta's reason for refusing an event is shown", async () => {
  await connect("meta");
  const error = {
    code: 100,
    message: "Invalid parameter",
    error_user_title: "Bad currency",
    error_user_msg: "Use ISO 4217.",
  };
  platforms.outages.push([400, { error }]);
  await sell();
  await expect.poll(deliveries).toMatchObject([{ detail: "Invalid parameter: Bad currency: Use ISO 4217." }]);
});
