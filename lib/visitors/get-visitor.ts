import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findVisitor, visitorIdInput } from "./find-visitor";
import { presentVisitor, visitorSchema } from "./visitor-schema";

export const getVisitor = defineOperation({
  name: "visitors.get",
  summary: "Get one visitor.",
  permission: "visitors:read",
  input: visitorIdInput,
  output: visitorSchema,
  run: async ({ db }, { id }) => presentVisitor(await findVisitor(db, id)),
});

export const getVisitorByExternalId = defineOperation({
  name: "visitors.get_by_external_id",
  summary: "Get the visitor who has your own id for them.",
  permission: "visitors:read",
  input: z.object({ external_id: z.string() }),
  output: visitorSchema,
  async run({ db }, { external_id: value }) {
    const identifier = await db.visitorIdentifier.findFirst({
      where: { kind: "external_id", value },
      include: { visitor: true },
    });
    if (!identifier) throw notFound("Visitor");
    return presentVisitor(identifier.visitor);
  },
});
