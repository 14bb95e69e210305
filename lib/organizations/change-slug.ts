import { z } from "zod";
import { DAY, fromNow } from "@/lib/platform/durations";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Transaction } from "@/lib/platform/stores/pools";
import { slugChanged } from "./audit-actions";
import { releaseExpiredSlugs } from "./cross-tenant/slug-registry";
import { lockAs } from "./members/authority";
import { organizationSchema } from "./organization-schema";
import { RESERVED_SLUGS, SLUG_SHAPE } from "./slugs";

const REDIRECT_LIFETIME = 7 * DAY;

const slugSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(SLUG_SHAPE, "Use 3 to 63 letters, digits and hyphens, starting with a letter and not ending in a hyphen")
  .refine((slug) => !RESERVED_SLUGS.has(slug), "This slug is reserved");

/** An organization may take back its own former slug, and nobody else's. */
async function moveToSlug(db: Transaction, organizationId: string, slug: string): Promise<void> {
  await db.organizationSlug.updateMany({ where: { expiresAt: null }, data: { expiresAt: fromNow(REDIRECT_LIFETIME) } });
  await db.organizationSlug.deleteMany({ where: { slug } });
  const { count } = await db.organizationSlug.createMany({ data: { slug, organizationId }, skipDuplicates: true });
  if (count === 0) throw fieldError("conflict", "slug", "This slug is taken.");
}

export const changeSlug = defineOperation({
  name: "organization.change_slug",
  summary: "Change the slug in the organization's URLs. The old one redirects for 7 days.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({ slug: slugSchema, confirmation: z.string().trim() }),
  output: organizationSchema,
  async orchestrate({ transact, caller }, { slug, confirmation }) {
    const id = caller.organizationId;
    await releaseExpiredSlugs();
    return transact(async ({ db, audit }) => {
      const role = await lockAs(db, caller, "organization:own");
      const before = await db.organization.findUniqueOrThrow({ where: { id } });
      if (confirmation !== before.slug) throw fieldError("invalid", "confirmation", "Type the current slug exactly.");
      if (slug === before.slug) throw fieldError("invalid", "slug", "That is the current slug.");
      await moveToSlug(db, id, slug);
      const after = await db.organization.update({ where: { id }, data: { slug } });
      audit(slugChanged, { target: { id, label: after.name }, metadata: { before, after } });
      return { ...after, role };
    });
  },
});
