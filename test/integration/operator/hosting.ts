import { afterAll, expect, onTestFinished } from "vitest";
import { setOperator } from "@/lib/operator/cross-tenant/name-operators";
import { settings } from "@/lib/platform/config/settings";
import { domainProof } from "@/lib/platform/network/dns";
import { reload } from "../../support/accounts";
import { serveDns } from "../../support/dns";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { pathOf } from "../../support/links";
import { useMailbox } from "../../support/smtp";
import { signedInUser } from "../../support/tenants";

export const TOKEN = "the-operators-own-token";

/** An instance with an operator's token, a mail server and a name server. */
export async function useHosting() {
  const [mailbox, dns] = [useMailbox(), await serveDns()];
  afterAll(() => dns.close());
  useGatehouse({
    settings: async () => ({
      ...(await mailbox.settings()),
      OPERATOR_TOKEN: TOKEN,
      DNS_SERVERS: dns.address,
      LINK_BLOCKED_HOSTS: "listed.example",
      EXTENSION_MODULE: "test/support/sample-extension.mjs",
    }),
  });
  const prove = ({ id }, domain) => dns.set("TXT", `_gatehouse.${domain}`, [domainProof(id, domain).value]);
  return { mailbox, dns, prove };
}

export const operator = (method, path, body) => client(TOKEN)[method](`/api/operator${path}`, body);
export const change = ({ id }, changes) => operator("patch", `/organizations/${id}`, changes);
export const takeDown = (what) => operator("post", "/takedowns", { ...what, reason: "Phishing" });
export const usageOf = async ({ api }) => (await api.get("/api/v1/usage")).body;
export const send = ({ domain }, fields) =>
  client().post("/api/event", { name: "pageview", domain, url: `https://${domain}/`, ...fields });
export const expectAnswer = (link, status) =>
  expect.poll(async () => (await client().get(pathOf(link))).status, { interval: 20 }).toBe(status);

export function withSettings(changes) {
  const before = Object.fromEntries(Object.keys(changes).map((name) => [name, settings()[name]]));
  Object.assign(settings(), changes);
  onTestFinished(() => Object.assign(settings(), before));
}

export async function namedOperator() {
  const user = await signedInUser();
  await setOperator(user.email, true);
  return { ...user, ...(await reload(user)) };
}
