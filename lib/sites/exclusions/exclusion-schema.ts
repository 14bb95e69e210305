import { z } from "zod";
import { ExclusionKind } from "@/lib/platform/prisma/enums";

export const exclusionSchema = z.object({
  id: z.uuid(),
  kind: z
    .enum(ExclusionKind)
    .describe(
      "A hostname rule allows, and drops every other hostname. A referrer rule keeps the visit and ignores its referrer. The others exclude.",
    ),
  value: z.string(),
  note: z.string().nullable(),
});

export type ExclusionView = z.output<typeof exclusionSchema>;
