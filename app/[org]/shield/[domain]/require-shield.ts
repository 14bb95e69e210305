import { orNotFound, requireMember } from "@/app/_server/session";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import type { ShieldView } from "@/lib/shield/shield-settings";
import { getShield } from "@/lib/shield/shield-settings";

export interface ShieldPage {
  caller: Caller;
  slug: string;
  domain: string;
  shield: ShieldView;
  canEdit: boolean;
}

export async function requireShield(params: Promise<{ org: string; domain: string }>): Promise<ShieldPage> {
  const { org: slug, domain: encoded } = await params;
  const { caller } = await requireMember(slug);
  const domain = decodeURIComponent(encoded);
  return {
    caller,
    slug,
    domain,
    shield: await orNotFound(getShield(caller, { domain })),
    canEdit: callerCan(caller, "shield:write"),
  };
}
