import { domainToASCII } from "node:url";
import { z } from "zod";
import { domainProof } from "@/lib/platform/network/dns";
import type { LinkDomain } from "@/lib/platform/prisma/client";
import { isSharedHostname } from "../short-url";

export const hostnameSchema = z
  .string()
  .trim()
  .max(253)
  .overwrite((text) => domainToASCII(text.replace(/^https?:\/\/|[./]$/gi, "")))
  .regex(/^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+$/, "Enter a host name, such as go.example.com")
  .refine((hostname) => !isSharedHostname(hostname), "This is the address of Gatehouse itself");

export const linkDomainSchema = z.object({
  id: z.uuid(),
  hostname: z.string(),
  verified: z.boolean(),
  not_found_url: z.string().nullable(),
  txt_record: z.object({ name: z.string(), value: z.string() }),
});

export type LinkDomainView = z.output<typeof linkDomainSchema>;

export function presentDomain({
  id,
  organizationId,
  hostname,
  provenHostname,
  notFoundUrl,
}: LinkDomain): LinkDomainView {
  return {
    id,
    hostname,
    verified: provenHostname !== null,
    not_found_url: notFoundUrl,
    txt_record: domainProof(organizationId, hostname),
  };
}
