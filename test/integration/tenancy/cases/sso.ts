import { addSsoDomain } from "@/lib/sso/manage-domains";

const own = (input = {}) => ({ input: () => input, stranger: "own" });
const domain = ({ caller }) => addSsoDomain(caller, { domain: "acme.example" });

export const cases = {
  "sso.get": { input: domain, stranger: "own" },
  "sso.save": {
    input: () => ({ issuer: "https://id.example", client_id: "a", client_secret: "b" }),
    stranger: "invalid",
  },
  "sso.delete": own(),
  "sso.require": own({ required: false }),
  "sso.domains.create": own({ domain: "acme.example" }),
  "sso.domains.verify": { input: domain, stranger: "not_found", needsOutside: true },
  "sso.domains.delete": { input: domain, stranger: "not_found" },
};
