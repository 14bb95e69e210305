import jsQR from "jsqr";
import sharp from "sharp";
import Stripe from "stripe";
import { describe, expect, test } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { CHROME, client } from "../../support/http";
import { ended, formOf, importInto } from "../../support/imports";
import { addLink, clickOn, getOnHost, pathOf } from "../../support/links";
import { siteUnderTest } from "../../support/stats";
import { createTenant, unique } from "../../support/tenants";

useGatehouse({ settings: { OPERATOR_TOKEN: "the-operators-own-token" } });

const asOperator = { authorization: "Bearer the-operators-own-token" };
const visit = (link, headers) => client().get(pathOf(link), headers);
const locationAt = async (path, headers) => (await client().get(path, headers)).headers.get("location");
const read = async ({ api }, path) => (await api.get(`/api/v1/${path}`)).body;

test("a link survives the rest of its sentence, unless a key has or had that spelling", async () => {
  const tenant = await createTenant();
  await addLink(tenant, { key: "sale", url: "https://a.example/" });
  for (const tail of [".", "),", "...", "'s", "%E3%80%82", "%20now", "/.%22", "**"])
    expect([tail, await locationAt(`/l/sale${tail}`)]).toEqual([tail, "https://a.example/"]);
  const dotted = await addLink(tenant, { key: "sale.", url: "https://b.example/" });
  await expect.poll(() => locationAt("/l/sale.)")).toBe("https://b.example/");
  await tenant.api.delete(`/api/v1/links/${dotted.id}`);
  await expect.poll(async () => (await client().get("/l/sale.")).status).toBe(404);
  expect((await client().get("/l/sales")).status).toBe(404);
});

test("mail, phone and store addresses redirect as they are, and a long one fits a proxy's buffer", async () => {
  const tenant = await createTenant();
  for (const url of ["mailto:a@shop.example?subject=Hi", "tel:+4930123"])
    expect(await locationAt(pathOf(await addLink(tenant, { url, utm_source: "x", track_conversions: true })))).toBe(
      url,
    );
  expect(await locationAt(pathOf(await addLink(tenant, { url: "market://details?id=a" })))).toBe(
    "market://details?id=a",
  );
  const long = await addLink(tenant, { url: `https://shop.example/${"a".repeat(5000)}` });
  const proxied = await visit(long, { "x-forwarded-for": "127.0.0.1" });
  expect(JSON.stringify([...proxied.headers]).length).toBeLessThan(4096);
  expect(proxied.body).toContain(`http-equiv="refresh" content="0;url=${long.url}"`);
});

test("a preview goes to preview bots alone, as text, and never from a locked link", async () => {
  const tenant = await createTenant();
  const link = await addLink(tenant, { og_title: '"><b>Sale' });
  const bot = { "user-agent": "Twitterbot/1.0" };
  expect((await visit(link, bot)).body).toContain('property="og:title" content="&quot;&gt;&lt;b&gt;Sale"');
  for (const agent of [
    CHROME,
    "Googlebot/2.1",
    `${CHROME} [Pinterest/iOS]`,
    "Mozilla/4.0 (compatible; ms-office; MSOffice 16)",
    "Microsoft Office Word 2014",
  ])
    expect((await visit(link, { "user-agent": agent })).status).toBe(302);
  await inboxDrained();
  expect((await read(tenant, `links/${link.id}/stats`)).total_clicks).toBe(2);
  expect((await visit(await addLink(tenant, { og_title: "Secret", password: "x" }), bot)).body).not.toContain("Secret");
});

test("an A/B test keeps a browser's destination, and figures follow it, a tag and a filter", async () => {
  const tenant = await createTenant();
  const variants = [
    { url: "https://a.example/", weight: 1 },
    { url: "https://b.example/", weight: 1 },
  ];
  const link = await addLink(tenant, { variants, track_conversions: true, tags: ["ab"] });
  const other = await addLink(tenant);
  const first = await visit(link, { referer: "https://news.example/" });
  const given = new URL(first.headers.get("location"));
  const cookie = first.headers.get("set-cookie").split(";")[0];
  for (let again = 0; again < 12; again++) expect(await locationAt(pathOf(link), { cookie })).toContain(given.host);
  await visit(other);
  await tenant.api.post("/api/v1/events", {
    event_type: "lead",
    click_id: given.searchParams.get("gh_id"),
    person_external_id: "ann",
  });
  await tenant.api.post("/api/v1/events", { event_type: "lead", person_external_id: "bob" });
  await inboxDrained();

  const counted = (await read(tenant, `links/${link.id}/stats`)).variants.sort((a, b) => b.clicks - a.clicks);
  expect(counted).toMatchObject([
    { url: `${given.origin}/`, clicks: 13, total_leads: 1 },
    { clicks: 0, total_leads: 0 },
  ]);
  for (const [query, total_clicks, total_leads] of [
    ["", 14, 1],
    ["tag=ab", 13, 1],
    ["tag=none", 0, 0],
    ["referrer=news.example", 1, 1],
    ["referrer=", 13, 0],
    ["from=2020-01-01&to=2020-01-02", 0, 0],
  ])
    expect(await read(tenant, `links/stats?${query}`), query).toMatchObject({ total_clicks, total_leads });
  expect((await read(tenant, `visitors?link_id=${link.id}`)).data).toHaveLength(1);
  for (const sort of ["clicks", "leads", "oldest"]) {
    const page = await read(tenant, `links?sort=${sort}&limit=1`);
    expect(page.data).toMatchObject([{ id: link.id, total_leads: 1 }]);
    expect((await read(tenant, `links?sort=${sort}&cursor=${page.next_cursor}`)).data).toMatchObject([
      { id: other.id },
    ]);
  }
});

test("a domain's unknown keys lead where it says, and a takedown covers that and A/B destinations", async () => {
  const tenant = await createTenant();
  const { id, hostname } = (await tenant.api.post("/api/v1/link-domains", { hostname: "go.own.example" })).body;
  await crossTenantDatabase().linkDomain.update({ where: { id }, data: { provenHostname: hostname } });
  const leadTo = async (not_found_url) =>
    (await tenant.api.patch(`/api/v1/link-domains/${id}`, { not_found_url })).status;
  expect([await leadTo("https://go.own.example/x"), await leadTo("https://www.bad.example/")]).toEqual([422, 200]);
  await expect.poll(async () => (await getOnHost(hostname, "/nothing")).location).toBe("https://www.bad.example/");
  const variants = [{ url: "https://a.example/" }, { url: "https://bad.example/" }];
  const link = await addLink(tenant, { variants });

  await client().post("/api/operator/takedowns", { host: "bad.example", reason: "Phishing" }, asOperator);
  await expect.poll(async () => (await getOnHost(hostname, "/nothing")).status).toBe(410);
  const again = await tenant.api.post("/api/v1/links", { url: "https://a.example/", variants });
  expect([(await visit(link)).status, again.status, await leadTo("https://bad.example/")]).toEqual([410, 422, 422]);
});

test("links are tagged and archived together, and restored only within the limit", async () => {
  const tenant = await createTenant();
  const ids = [(await addLink(tenant)).id, (await addLink(tenant)).id];
  await tenant.api.patch("/api/v1/links/bulk", { ids, add_tags: ["old"], archived: true });
  await client().patch(`/api/operator/organizations/${tenant.id}`, { limits: { links: 1 } }, asOperator);
  expect((await tenant.api.patch("/api/v1/links/bulk", { ids, archived: false })).body.error.code).toBe(
    "limit_reached",
  );
  expect((await read(tenant, "links?archived=true&tag=old")).data).toHaveLength(2);
});

test("a QR code with colours and a logo can be read", async () => {
  const tenant = await createTenant();
  const link = await addLink(tenant);
  const red = await sharp({ create: { width: 90, height: 90, channels: 3, background: "#f00" } })
    .png()
    .toBuffer();
  const style = { fg: "1e3a8a", bg: "fef9c3", logo: `data:image/png;base64,${red.toString("base64")}` };
  expect((await tenant.api.patch("/api/v1/qr-style", { fg: "eeeeee" })).status).toBe(422);
  expect((await tenant.api.patch("/api/v1/qr-style", style)).status).toBe(200);
  for (const format of ["png", "svg"]) {
    const image = await (await fetch(`${link.short_url}/qr?format=${format}`)).arrayBuffer();
    const pixels = await sharp(Buffer.from(image)).ensureAlpha().raw().toBuffer();
    expect(jsQR(new Uint8ClampedArray(pixels), 512, 512).data).toBe(`${link.short_url}?qr=1`);
    const colourAt = (at) => pixels.toString("hex", at * 513 * 4, at * 513 * 4 + 3);
    expect([colourAt(2), colourAt(32), colourAt(256)]).toEqual(["fef9c3", "1e3a8a", "ff0000"]);
  }
});

test("an import says which count it could not read or find, and keeps the row", async () => {
  const site = await siteUnderTest();
  const files = { "links.csv": "key,url,clicks\nuncounted,https://a.example/,unknown\ncounted,https://b.example/,7" };
  const links = await ended(site.api, await site.api.post("/api/v1/links/import", formOf(files)));
  expect([links.rows, links.notes.join()]).toEqual([2, expect.stringContaining("without a count")]);
  const pages = await importInto(site, { "pages.csv": "date,page,visits,visitors\n2024-05-02,/docs,6,5" });
  expect(pages.notes.join()).toContain("no column for pageviews");
  expect(await site.rows(["visitors", "pageviews"], ["event:page"], { include: { imports: true } })).toEqual([
    ["/docs", 5, 6],
  ]);
});

describe("Stripe", () => {
  const SECRET = "whsec_0123456789abcdef";

  async function connectedTenant() {
    const tenant = await createTenant();
    const { url } = (await tenant.api.put("/api/v1/stripe", { signing_secret: SECRET })).body;
    async function send([type, object]: [Stripe.Event.Type, object], signing = {}) {
      const payload = JSON.stringify({
        id: unique("evt"),
        type,
        created: Math.floor(Date.now() / 1000),
        data: { object },
      });
      const signature = Stripe.webhooks.generateTestHeaderString({ payload, secret: SECRET, ...signing });
      return (await fetch(url, { method: "POST", body: payload, headers: { "stripe-signature": signature } })).status;
    }
    return { tenant, send };
  }

  function purchase(id, clickId) {
    const common = { customer: `cus_${id}`, currency: "eur" };
    const checkout = {
      ...common,
      id: `cs_${id}`,
      mode: "subscription",
      payment_status: "paid",
      invoice: `in_${id}`,
      client_reference_id: clickId,
      amount_total: 1200,
      total_details: { amount_tax: 200, amount_discount: 0, amount_shipping: 0 },
    } satisfies Partial<Stripe.Checkout.Session>;
    const invoice = {
      ...common,
      id: `in_${id}`,
      customer_email: `${id}@shop.example`,
      amount_paid: 1200,
      total: 1200,
      total_taxes: [{ amount: 200 }] as Stripe.Invoice.TotalTax[],
    } satisfies Partial<Stripe.Invoice>;
    const payment = {
      invoice: `in_${id}`,
      payment: { type: "payment_intent", payment_intent: `pi_${id}` },
    } satisfies Partial<Stripe.InvoicePayment>;
    const refund = (amount_refunded) =>
      ({
        ...common,
        id: `ch_${id}`,
        payment_intent: `pi_${id}`,
        amount: 1200,
        amount_refunded,
      }) satisfies Partial<Stripe.Charge>;
    return [
      ["checkout.session.completed", checkout],
      ["invoice.paid", invoice],
      ["invoice_payment.paid", payment],
      ["charge.refunded", refund(120)],
      ["charge.refunded", refund(360)],
    ];
  }

  test("a purchase counts once, for one person and their click, in whatever order it arrives", async () => {
    const { tenant, send } = await connectedTenant();
    for (const order of ["01234", "43210", "13420", "34012", "24103", "31042"]) {
      const link = await addLink(tenant, { track_conversions: true });
      const events = purchase(order, await clickOn(link));
      for (const index of order) expect(await send(events[index])).toBe(200);
      await Promise.all(events.map((event) => send(event)));
      expect(await read(tenant, `links/${link.id}/stats`), order).toMatchObject({
        total_sales: 1,
        total_revenue_cents: 700,
      });
    }
    const people = (await read(tenant, "visitors")).data;
    expect(people.map(({ revenue }) => revenue)).toEqual(Array(6).fill([{ currency: "EUR", amount_cents: 700 }]));
  });

  test("a wrong or old signature is refused, and an unpaid checkout is no sale", async () => {
    const { tenant, send } = await connectedTenant();
    const [[type, checkout], invoice] = purchase("a", null);
    expect([await send(invoice, { secret: "whsec_other" }), await send(invoice, { timestamp: 1 })]).toEqual([400, 400]);
    expect(await send([type, { ...checkout, payment_status: "unpaid" }])).toBe(200);
    expect(await crossTenantDatabase().visitorEvent.count({ where: { organizationId: tenant.id } })).toBe(0);
  });
});
