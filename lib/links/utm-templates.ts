import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import type { UtmTemplate } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { utmTemplateDeleted, utmTemplateSaved } from "./audit-actions";
import { forEachUtm, type StoredLink } from "./link-schema";
import { lockLinks } from "./save-link";

const MAX_TEMPLATES = 100;

const templateSchema = z.object({ id: z.uuid(), name: z.string(), ...forEachUtm(() => z.string().nullable()) });
export type UtmTemplateView = z.output<typeof templateSchema>;

function presentTemplate({ id, name, utm }: UtmTemplate): UtmTemplateView {
  return { id, name, ...forEachUtm((field) => (utm as StoredLink["utm"])[field] ?? null) };
}

export const listUtmTemplates = defineOperation({
  name: "utm_templates.list",
  summary: "List the saved sets of UTM parameters.",
  permission: "links:read",
  input: z.object({}),
  output: pageSchema(templateSchema),
  run: async ({ db }) => ({
    data: (await db.utmTemplate.findMany({ orderBy: { name: "asc" } })).map(presentTemplate),
    next_cursor: null,
  }),
});

export const saveUtmTemplate = defineOperation({
  name: "utm_templates.save",
  summary: "Save a set of UTM parameters. It replaces one of the same name.",
  permission: "links:write",
  input: z.object({ name: labelSchema(80), ...forEachUtm(() => labelSchema(300).nullish()) }),
  output: templateSchema,
  async run({ db, audit, caller: { organizationId } }, { name, ...fields }) {
    const utm = Object.fromEntries(Object.entries(fields).filter(([, value]) => value));
    if (Object.keys(utm).length === 0) throw new AppError("invalid", "A template needs at least one UTM parameter.");
    await lockLinks(db, organizationId);
    if ((await db.utmTemplate.count({ where: { name: { not: name } } })) >= MAX_TEMPLATES) {
      throw new AppError("conflict", `An organization may have ${MAX_TEMPLATES} UTM templates.`);
    }
    const where = { organizationId_name: { organizationId, name } };
    const template = await db.utmTemplate.upsert({ where, create: { organizationId, name, utm }, update: { utm } });
    audit(utmTemplateSaved, { metadata: { name } });
    return presentTemplate(template);
  },
});

export const deleteUtmTemplate = defineOperation({
  name: "utm_templates.delete",
  summary: "Delete a UTM template. Links that were made from it keep their parameters.",
  permission: "links:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run({ db, audit }, { id }) {
    const { name } = await db.utmTemplate.delete({ where: { id } });
    audit(utmTemplateDeleted, { metadata: { name } });
  },
});
