import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { findSite, lockSite } from "./find-site";
import { noteSiteChange } from "./note-site-change";

// Plausible shows only the properties that a site lists. Here all are shown, and the list is kept for its clients.

const MAX_PROPERTIES = 300;

export const propertySchema = labelSchema(300);

export async function changeCustomProperties(
  unit: UnitOfWork,
  site: Site,
  { add = [], remove = [] }: { add?: string[]; remove?: string[] },
): Promise<void> {
  await lockSite(unit.db, site);
  const where = { id: site.id };
  const before = await unit.db.site.findUniqueOrThrow({ where });
  const customProperties = [...new Set([...before.customProperties, ...add])].filter((name) => !remove.includes(name));
  if (customProperties.length === before.customProperties.length) return;
  if (customProperties.length > MAX_PROPERTIES) {
    throw new AppError("invalid", `A site lists at most ${MAX_PROPERTIES} custom properties.`);
  }
  await noteSiteChange(unit, before, await unit.db.site.update({ where, data: { customProperties } }));
}

export const listCustomProperties = defineOperation({
  name: "custom_properties.list",
  summary: "List the custom properties that have been added to a site, by name.",
  permission: "sites:read",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string() }),
  output: z.object({ custom_properties: z.array(z.object({ property: z.string() })) }),
  async run(context, { site_id }) {
    const { customProperties } = await findSite(context, site_id);
    return { custom_properties: customProperties.toSorted().map((property) => ({ property })) };
  },
});

export const putCustomProperty = defineOperation({
  name: "custom_properties.put",
  summary: "Add a custom property to a site's list. It can be queried either way.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), property: propertySchema }),
  output: z.object({ created: z.literal(true) }),
  async run(context, { site_id, property }) {
    await changeCustomProperties(context, await findSite(context, site_id), { add: [property] });
    return { created: true as const };
  },
});

export const deleteCustomProperty = defineOperation({
  name: "custom_properties.delete",
  summary: "Take a custom property off a site's list.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), property: propertySchema }),
  output: z.object({ deleted: z.literal(true) }),
  async run(context, { site_id, property }) {
    await changeCustomProperties(context, await findSite(context, site_id), { remove: [property] });
    return { deleted: true as const };
  },
});
