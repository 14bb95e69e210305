import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findShield, lockShield } from "../shield-of";
import { banSchema, presentBan } from "./ban-schema";
import { liftBans } from "./change-bans";

const input = z.object({ domain: z.string(), id: z.uuid() });

export const getBan = defineOperation({
  name: "bans.get",
  summary: "Get one ban.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input,
  output: banSchema,
  async run(context, { domain, id }) {
    const shield = await findShield(context, domain);
    return presentBan(await context.db.ban.findUniqueOrThrow({ where: { id, siteId: shield.siteId } }), shield);
  },
});

export const liftBan = defineOperation({
  name: "bans.lift",
  summary: "Lift a ban. The address stays banned while another ban covers it.",
  permission: "shield:write",
  allowsSiteKeys: true,
  input,
  output: z.void(),
  async run({ caller, ...unit }, { domain, id }) {
    const shield = await findShield({ ...unit, caller }, domain);
    await lockShield(unit.db, shield);
    await unit.db.ban.findUniqueOrThrow({ where: { id, siteId: shield.siteId } });
    await liftBans(unit, shield, { id });
  },
});
