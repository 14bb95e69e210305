import { z } from "zod";
import { fieldError, notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Link } from "@/lib/platform/prisma/client";
import { archive } from "./archive-link";
import { auditLinkChange } from "./audit-link";
import { MAX_TAGS, tagsSchema } from "./link-schema";
import { changeLink, lockLinks } from "./save-link";
import { shortUrlOf } from "./short-url";

const MAX_LINKS = 100;

async function retag(unit: UnitOfWork, link: Link, added: string[], removed: string[]): Promise<Link> {
  const tags = [...new Set([...link.tags, ...added])].filter((tag) => !removed.includes(tag));
  if (JSON.stringify(tags) === JSON.stringify(link.tags)) return link;
  if (tags.length > MAX_TAGS) {
    throw fieldError("invalid", "add_tags", `${shortUrlOf(link)} would have more than ${MAX_TAGS} tags.`);
  }
  const changed = await unit.db.link.update({ where: { id: link.id }, data: { tags } });
  auditLinkChange(unit, link, changed);
  return changed;
}

export const updateLinks = defineOperation({
  name: "links.update_many",
  summary: "Tag, archive or restore up to 100 short links. If one cannot be changed, none is.",
  permission: "links:write",
  input: z.object({
    ids: z.array(z.uuid().toLowerCase()).min(1).max(MAX_LINKS, `Send at most ${MAX_LINKS} at once`),
    add_tags: tagsSchema.default([]),
    remove_tags: tagsSchema.default([]),
    archived: z.boolean().optional(),
  }),
  output: z.object({ updated: z.number() }),
  async run({ caller, ...unit }, { ids, add_tags, remove_tags, archived }) {
    await lockLinks(unit.db, caller.organizationId);
    const links = await unit.db.link.findMany({ where: { id: { in: ids } } });
    if (links.length < new Set(ids).size) throw notFound("Link");
    for (const found of links) {
      const link = await retag(unit, found, add_tags, remove_tags);
      if (archived) await archive(unit, link);
      if (archived === false && link.archivedAt) auditLinkChange(unit, link, await changeLink(unit.db, link, {}, true));
    }
    return { updated: links.length };
  },
});
