import { z } from "zod";
import { discoverIssuer } from "@/lib/accounts/oidc";
import { lockAs } from "@/lib/organizations/members/authority";
import { changedFields } from "@/lib/platform/audit-trail/changed-fields";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { fieldError, messageOf } from "@/lib/platform/errors";
import { appUrl } from "@/lib/platform/mail/send-mail";
import { domainProof } from "@/lib/platform/network/dns";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { SsoConnection } from "@/lib/platform/prisma/client";
import { ssoRemoved, ssoSaved } from "./audit-actions";
import { endConfinedSessions } from "./cross-tenant/end-confined-sessions";
import { guardedFetch, providerIdOf } from "./issuer-client";
import { setSsoRule } from "./sso-rule";

const connectionSchema = z.object({
  issuer: z.string(),
  client_id: z.string(),
  email_claims: z.array(z.string()),
  default_role: z.string(),
});

function presentConnection({
  issuer,
  clientId,
  emailClaims,
  defaultRole,
}: SsoConnection): z.output<typeof connectionSchema> {
  return { issuer, client_id: clientId, email_claims: emailClaims, default_role: defaultRole };
}

const ssoSchema = z.object({
  callback_url: z.string(),
  connection: connectionSchema.nullable(),
  last_sign_in_at: z.iso.datetime().nullable(),
  required: z.boolean(),
  domains: z.array(
    z.object({
      id: z.uuid(),
      domain: z.string(),
      proven: z.boolean(),
      record: z.object({ name: z.string(), value: z.string() }),
    }),
  ),
});

export type SsoView = z.output<typeof ssoSchema>;

export const getSso = defineOperation({
  name: "sso.get",
  summary: "Show the organization's single sign-on.",
  permission: "organization:own",
  peopleOnly: true,
  input: z.object({}),
  output: ssoSchema,
  async run({ db, caller: { organizationId } }) {
    const { ssoConnection, ssoDomains, requiresSso } = await db.organization.findUniqueOrThrow({
      where: { id: organizationId },
      include: { ssoConnection: true, ssoDomains: { orderBy: { domain: "asc" } } },
    });
    return {
      callback_url: appUrl(`/api/auth/callback/${providerIdOf(organizationId)}`),
      connection: ssoConnection && presentConnection(ssoConnection),
      last_sign_in_at: ssoConnection?.lastSignInAt?.toISOString() ?? null,
      required: requiresSso,
      domains: ssoDomains.map(({ id, domain, provenDomain }) => ({
        id,
        domain,
        proven: provenDomain !== null,
        record: domainProof(organizationId, domain),
      })),
    };
  },
});

export const saveSso = defineOperation({
  name: "sso.save",
  summary: "Set the organization's own OpenID Connect issuer.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({
    issuer: z.url({ protocol: /^https?$/, error: "Must be an https URL" }).max(500),
    client_id: z.string().trim().min(1).max(500),
    client_secret: z.string().trim().min(1).max(2000).nullish().describe("Kept as it is when left out."),
    email_claims: z.array(z.string().min(1).max(200)).min(1).max(5).default(["email"]),
    default_role: z.enum(["viewer", "member", "admin"]).default("viewer"),
  }),
  output: z.void(),
  async orchestrate({ transact, caller }, { client_id, client_secret, email_claims, default_role, ...given }) {
    const { organizationId } = caller;
    const { issuer } = await discoverIssuer({ issuer: given.issuer, fetch: guardedFetch(organizationId) }).catch(
      (error) => {
        throw fieldError("invalid", "issuer", messageOf(error));
      },
    );
    const hasReplaced = await transact(async (unit) => {
      const { db, audit } = unit;
      await lockAs(db, caller, "organization:own");
      const before = await db.ssoConnection.findUnique({ where: { organizationId } });
      const isSameClient = before?.issuer === issuer && before.clientId === client_id;
      // A stored secret is never sent to another issuer.
      const clientSecret = client_secret ? encrypt(client_secret, organizationId) : isSameClient && before.clientSecret;
      if (!clientSecret) throw fieldError("invalid", "client_secret", "A new issuer or client needs its secret.");
      const fields = {
        issuer,
        clientId: client_id,
        clientSecret,
        emailClaims: email_claims,
        defaultRole: default_role,
        lastSignInAt: isSameClient ? before.lastSignInAt : null,
      };
      const after = await db.ssoConnection.upsert({
        where: { organizationId },
        create: { organizationId, ...fields },
        update: fields,
      });
      audit(ssoSaved, { metadata: changedFields(before ? presentConnection(before) : {}, presentConnection(after)) });
      if (!isSameClient) await setSsoRule(unit, organizationId, false);
      return before !== null && !isSameClient;
    });
    if (hasReplaced) await endConfinedSessions(organizationId);
  },
});

export const removeSso = defineOperation({
  name: "sso.delete",
  summary: "Remove the organization's issuer, and end the sessions that it started. Members stay.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({}),
  output: z.void(),
  async orchestrate({ transact, caller }) {
    const { organizationId } = caller;
    await transact(async (unit) => {
      await lockAs(unit.db, caller, "organization:own");
      const connection = await unit.db.ssoConnection.findUnique({ where: { organizationId } });
      if (!connection) return;
      await unit.db.ssoConnection.delete({ where: { organizationId } });
      await setSsoRule(unit, organizationId, false);
      unit.audit(ssoRemoved, { metadata: connection });
    });
    await endConfinedSessions(organizationId);
  },
});
