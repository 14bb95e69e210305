import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findTakedownReason } from "./cross-tenant/find-takedown";
import { findLink, linkIdInput } from "./find-link";
import { storedLink } from "./link-schema";

export const getLinkTakedown = defineOperation({
  name: "links.takedown",
  summary: "Say whether the operator has taken a short link or one of its destinations down, and why.",
  permission: "links:read",
  input: linkIdInput,
  output: z.object({ taken_down: z.boolean(), reason: z.string().nullable() }),
  async run({ db }, { id }) {
    const reason = (await findTakedownReason(storedLink(await findLink(db, id)))) ?? null;
    return { taken_down: reason !== null, reason };
  },
});
