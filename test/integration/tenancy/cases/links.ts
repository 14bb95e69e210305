import { createLink } from "@/lib/links/create-link";
import { addLinkDomain } from "@/lib/links/domains/add-link-domain";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { unique } from "../../../support/tenants";

const newLink = (tenant) => createLink(tenant.caller, { url: "https://shop.example/" });
const ofLink = { input: async (tenant) => ({ id: (await newLink(tenant)).id }), stranger: "not_found" };
const newDomain = (tenant) => addLinkDomain(tenant.caller, { hostname: `${unique("go")}.example` });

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
