import { z } from "zod";
import { isAddressRange, isInRanges, parseAddressRange } from "@/lib/platform/network/address";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { fetchBans } from "../bans/bans-on-site";
import { findShield } from "../shield-of";
import { decisionSchema, decisionsOf, filtersSchema, presentDecision } from "./decisions";

const rangeSchema = z.string().max(100).refine(isAddressRange, "Must be an address or a range").optional();

function covers(outer: string, inner: string): boolean {
  const [wide, narrow] = [parseAddressRange(outer), parseAddressRange(inner)];
  return Boolean(wide && narrow && wide[1] <= narrow[1] && isInRanges(narrow[0], [wide]));
}

export const listDecisions = defineOperation({
  name: "crowdsec.decisions",
  summary: "For a CrowdSec bouncer in live mode: the decisions about an address, or null if there is none.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: filtersSchema.extend({
    domain: z.string(),
    ip: rangeSchema,
    range: rangeSchema,
    contains: z.enum(["true", "false"]).default("true").describe("False asks for the decisions inside the range."),
    scope: z.string().max(100).optional(),
    value: z.string().max(100).optional(),
    type: z.string().max(100).optional(),
  }),
  output: z.array(decisionSchema).nullable(),
  async run(context, { domain, ip, range, contains, scope, value, type, ...filters }) {
    const bans = await fetchBans(context, await findShield(context, domain));
    const asked = ip ?? range;
    const isAsked = (banned: string): boolean =>
      !asked || (contains === "true" ? covers(banned, asked) : covers(asked, banned));
    const found = decisionsOf(
      bans.filter(({ address }) => isAsked(address)),
      filters,
    )
      .map(presentDecision)
      .filter((decision) => !scope || decision.scope.toLowerCase() === scope.toLowerCase())
      .filter((decision) => (!value || decision.value === value) && (!type || decision.type === type));
    return found.length > 0 ? found : null;
  },
});
