import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageLimit, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { readClickId } from "./click-id";
import { clickSchema, recentClicks } from "./click-queries";
import { findLink, linkIdInput } from "./find-link";

export const listClicks = defineOperation({
  name: "links.clicks",
  summary: "List a link's clicks, newest first.",
  permission: "links:read",
  input: linkIdInput.extend({ limit: pageLimit, cursor: z.string().optional() }),
  output: pageSchema(clickSchema),
  async orchestrate({ transact }, { id, limit, cursor }) {
    const link = await transact(({ db }) => findLink(db, id));
    const after = cursor ? readClickId(cursor) : undefined;
    if (after === null) throw fieldError("invalid", "cursor", "This cursor was not issued here.");
    return toPage(
      await recentClicks(link, limit + 1, after),
      limit,
      ({ click_id }) => click_id,
      (click) => click,
    );
  },
});
