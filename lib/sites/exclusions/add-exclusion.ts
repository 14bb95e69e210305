import { z } from "zod";
import { COUNTRY_NAMES } from "@/lib/places/place-names";
import { fieldError } from "@/lib/platform/errors";
import { isAddressRange } from "@/lib/platform/network/address";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { ExclusionKind } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { exclusionCreated } from "../audit-actions";
import { hostOf, normalizeDomain } from "../domain";
import { findSite, lockSite, ownedBy } from "../find-site";
import { UNKNOWN_COUNTRY } from "./exclusion-rules";
import { exclusionSchema } from "./exclusion-schema";

const MAX_OF_A_KIND = 250;

const VALUE_SCHEMAS: Record<ExclusionKind, z.ZodType<string, string>> = {
  address: z.string().toLowerCase().refine(isAddressRange, "Enter an address or a range, such as 203.0.113.0/24."),
  country: z
    .string()
    .toUpperCase()
    .refine((code) => code === UNKNOWN_COUNTRY || COUNTRY_NAMES.has(code), "Enter a two-letter country code."),
  page: z.string().startsWith("/", "A page starts with /, as in /admin/*."),
  hostname: z
    .string()
    .overwrite(normalizeDomain)
    .regex(/^[\w.*-]+$/, "Enter a hostname such as *.example.com, without a port or a path."),
  referrer: z
    .string()
    .overwrite((text) => hostOf(normalizeDomain(text)).replace(/^\*\./, ""))
    .regex(/^[\w.*-]+$/, "Enter a host such as pay.example.com."),
};

export const addExclusion = defineOperation({
  name: "exclusions.create",
  summary: "Stop counting an address range, a country or a page, count only certain hostnames, or ignore a referrer.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    kind: exclusionSchema.shape.kind,
    value: labelSchema(250),
    note: labelSchema(200).nullish(),
  }),
  output: exclusionSchema,
  async run({ db, caller, audit }, { domain, kind, value: given, note }) {
    const site = await findSite({ db, caller }, domain);
    const { data: value, error } = VALUE_SCHEMAS[kind].safeParse(given);
    if (error) throw fieldError("invalid", "value", error.issues.map(({ message }) => message).join(" "));
    await lockSite(db, site);
    const others = await db.exclusion.findMany({ where: { siteId: site.id, kind } });
    if (others.some((other) => other.value === value))
      throw fieldError("conflict", "value", `${value} is already listed.`);
    if (others.length >= MAX_OF_A_KIND) {
      throw fieldError("invalid", "value", `A site has at most ${MAX_OF_A_KIND} rules of each kind.`);
    }
    const exclusion = await db.exclusion.create({ data: { ...ownedBy(site), kind, value, note } });
    audit(exclusionCreated, { target: { id: exclusion.id, label: value }, metadata: { domain: site.domain, kind } });
    return exclusion;
  },
});
