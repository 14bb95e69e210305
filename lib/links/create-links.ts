import { z } from "zod";
import { parseOrRefuse } from "@/lib/platform/errors";
import { batchInput, batchOutput, runBatch } from "@/lib/platform/operations/batch";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { refuseIgnoredLimits } from "@/lib/platform/operations/ignored-limits";
import { auditNewLink } from "./audit-link";
import { linkSchema, newLinkFields, presentLink } from "./link-schema";
import { insertLink, lockLinks } from "./save-link";

export const createLinks = defineOperation({
  name: "links.create_many",
  summary: "Create up to 100 short links. Each succeeds or fails by itself.",
  permission: "links:write",
  input: z.object({ links: batchInput(newLinkFields) }),
  output: batchOutput(z.object({ link: linkSchema })),
  async run({ caller: { organizationId }, ...unit }, { links }) {
    await lockLinks(unit.db, organizationId);
    return runBatch(links, async (fields) => {
      const parsed = parseOrRefuse(newLinkFields, fields);
      refuseIgnoredLimits(newLinkFields, fields);
      const link = await insertLink(unit.db, organizationId, parsed);
      auditNewLink(unit, link);
      return { link: presentLink(link) };
    });
  },
});
