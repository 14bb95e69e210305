import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { memberSchema, presentMember } from "./membership";

export const listMembers = defineOperation({
  name: "members.list",
  summary: "List the organization's members, with their roles and when they were last active in it.",
  permission: "members:read",
  input: pageInput,
  output: pageSchema(memberSchema),
  async run({ db }, { limit, cursor }) {
    const members = await db.membership.findMany({
      where: { role: { not: "guest" }, userId: { lt: cursor } },
      include: { user: true },
      orderBy: { userId: "desc" },
      take: limit + 1,
    });
    return toPage(members, limit, ({ userId }) => userId, presentMember);
  },
});
