import { createLink } from "@/lib/links/create-link";
import { addLinkDomain } from "@/lib/links/domains/add-link-domain";
import { saveUtmTemplate } from "@/lib/links/utm-templates";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { unique } from "../../../support/tenants";

const newLink = (tenant) => createLink(tenant.caller, { url: "https://shop.example/" });
const ofLink = { input: async (tenant) => ({ id: (await newLink(tenant)).id }), stranger: "not_found" };
const newDomain = (tenant) => addLinkDomain(tenant.caller, { hostname: `${unique("go")}.example` });

const newTemplate = (tenant) => saveUtmTemplate(tenant.caller, { name: unique("mail"), utm_source: "mail" });

async function provenDomain(tenant) {
  const { id, hostname } = await newDomain(tenant);
  await crossTenantDatabase().linkDomain.update({ where: { id }, data: { provenHostname: hostname } });
  return { id };
}

export const cases = {
  "links.create": {
    input: async (tenant) => ({ url: "https://x.example/", key: (await newLink(tenant)).key }),
    stranger: "conflict",
  },
  "links.create_many": {
    input: async (tenant) => ({ links: [{ url: "https://x.example/", key: (await newLink(tenant)).key }] }),
    stranger: "own",
  },
  "links.list": { input: async (tenant) => ({ search: (await newLink(tenant)).key }), stranger: "own" },
  "clicks.get_retention": { input: () => ({}), stranger: "own" },
  "clicks.set_retention": { input: () => ({ days: 30 }), stranger: "own" },
  "links.update_many": {
    input: async (tenant) => ({ ids: [(await newLink(tenant)).id], archived: true }),
    stranger: "not_found",
  },
  "links.stats_of_all": { input: () => ({}), stranger: "own" },
  "links.tags": { input: () => ({}), stranger: "own" },
  "link_domains.update": {
    input: async (tenant) => ({ ...(await provenDomain(tenant)), not_found_url: "https://x.example/" }),
    stranger: "not_found",
  },
  "qr_style.get": { input: () => ({}), stranger: "own" },
  "qr_style.set": { input: () => ({ fg: "112233" }), stranger: "own" },
  "utm_templates.list": { input: newTemplate, stranger: "own" },
  "utm_templates.save": { input: newTemplate, stranger: "own" },
  "utm_templates.delete": { input: newTemplate, stranger: "not_found" },
  "stripe.get": { input: () => ({}), stranger: "own" },
  "stripe.connect": { input: () => ({ signing_secret: "whsec_0123456789" }), stranger: "own" },
  "stripe.disconnect": { input: () => ({}), stranger: "own" },
  "links.get": ofLink,
  "links.update": ofLink,
  "links.archive": ofLink,
  "links.stats": ofLink,
  "links.clicks": ofLink,
  "links.qr": ofLink,
  "link_domains.create": {
    input: async (tenant) => ({ hostname: (await newDomain(tenant)).hostname }),
    stranger: "own",
  },
  "link_domains.list": { input: newDomain, stranger: "own" },
  "link_domains.verify": { input: provenDomain, stranger: "not_found" },
  "link_domains.delete": { input: provenDomain, stranger: "not_found" },
};
