import { domainToASCII } from "node:url";
import { z } from "zod";
import { lockAs } from "@/lib/organizations/members/authority";
import { AppError, fieldError } from "@/lib/platform/errors";
import { domainProof, isDomainProven } from "@/lib/platform/network/dns";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { isUniqueViolation } from "@/lib/platform/stores/store-errors";
import { ssoDomainAdded, ssoDomainProved, ssoDomainRemoved } from "./audit-actions";
import { releaseLapsedDomain } from "./cross-tenant/release-lapsed-domain";
import { liftRuleWithoutDomains } from "./sso-rule";

const MAX_DOMAINS = 50;

const access = { permission: "organization:own", sudo: true, peopleOnly: true } as const;
const byId = z.object({ id: z.uuid() });

const mailDomainSchema = z
  .string()
  .max(240)
  .overwrite((text) => domainToASCII(text.trim().replace(/^@|\.$/g, "")))
  .regex(/^([a-z0-9-]{1,63}\.)+[a-z][a-z0-9-]{0,62}$/, "Enter the part of an address after the @, such as example.com");

export const addSsoDomain = defineOperation({
  name: "sso.domains.create",
  summary: "Add a mail domain for single sign-on. It counts once it is proved by DNS.",
  ...access,
  input: z.object({ domain: mailDomainSchema }),
  output: byId,
  async run({ db, audit, caller }, { domain }) {
    await lockAs(db, caller, "organization:own");
    if ((await db.ssoDomain.count()) >= MAX_DOMAINS) {
      throw new AppError("conflict", `An organization may have ${MAX_DOMAINS} mail domains.`);
    }
    const data = { organizationId: caller.organizationId, domain };
    const [added] = await db.ssoDomain.createManyAndReturn({ data, skipDuplicates: true });
    if (!added) throw fieldError("conflict", "domain", `${domain} has been added already.`);
    audit(ssoDomainAdded, { target: { id: added.id, label: domain }, metadata: {} });
    return added;
  },
});

export const verifySsoDomain = defineOperation({
  name: "sso.domains.verify",
  summary: "Look for the TXT record that proves a mail domain.",
  ...access,
  input: byId,
  output: z.void(),
  async orchestrate({ transact, caller: { organizationId } }, { id }) {
    const { domain } = await transact(({ db }) => db.ssoDomain.findUniqueOrThrow({ where: { id } }));
    if (!(await isDomainProven(organizationId, domain))) {
      const { name } = domainProof(organizationId, domain);
      throw new AppError("conflict", `${name} has no such TXT record yet. A new one can take some minutes to appear.`);
    }
    await releaseLapsedDomain(domain, organizationId);
    await transact(async ({ db, audit }) => {
      await db.ssoDomain.update({ where: { id }, data: { provenDomain: domain } }).catch((error) => {
        throw isUniqueViolation(error) ? new AppError("conflict", `Another organization has proved ${domain}.`) : error;
      });
      audit(ssoDomainProved, { target: { id, label: domain }, metadata: {} });
    });
  },
});

export const removeSsoDomain = defineOperation({
  name: "sso.domains.delete",
  summary: "Remove a mail domain from single sign-on.",
  ...access,
  input: byId,
  output: z.void(),
  async run(context, { id }) {
    const { db, audit, caller } = context;
    await lockAs(db, caller, "organization:own");
    const { domain } = await db.ssoDomain.delete({ where: { id } });
    audit(ssoDomainRemoved, { target: { id, label: domain }, metadata: {} });
    await liftRuleWithoutDomains(context, caller.organizationId);
  },
});
