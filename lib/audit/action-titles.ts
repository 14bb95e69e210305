// Actions in words, worked out from their names so that a new or custom action has a title too.

const GROUPS: Record<string, string> = {
  "Members and invitations": "member invitation",
  "Access and sign-in": "access auth api_key",
  Organization: "organization audit",
  Sites: "site goal funnel segment exclusion shared_link report",
  Links: "link link_domain",
  Visitors: "visitor",
  Shield: "ban shield",
  "Imports and exports": "import export",
  Integrations: "webhook connector delivery",
};

export const OTHER_GROUP = "Other";
export const GROUP_NAMES: string[] = [...Object.keys(GROUPS), OTHER_GROUP];

/** Those that the rule in `titleOfAction` would get wrong. */
const TITLES = new Map([
  ["access.denied", "Access refused"],
  ["account.operator_add", "Operator added"],
  ["account.operator_remove", "Operator removed"],
  ["api_key.revoke_all", "All API keys of a person revoked"],
  ["audit.erase", "Personal details erased"],
  ["auth.api_key.failure", "API key refused"],
  ["auth.sso.failure", "Single sign-on refused"],
  ["auth.sso.require", "Single sign-on rule changed"],
  ["auth.sso.success", "Single sign-on used"],
  ["auth.sudo.challenge", "Asked to confirm identity"],
  ["invitation.link", "Invitation link made"],
  ["link.take_down", "Link taken down"],
  ["member.guest_remove", "Guest removed"],
  ["member.guest_role_change", "Guest role changed"],
  ["organization.transfer", "Ownership transferred"],
  ["organization.two_factor_change", "Two-factor rule changed"],
  ["site.erase_events", "Site events erased"],
  ["site.set_public", "Site made public or private"],
]);

const WORDS = new Map([
  ["api", "API"],
  ["audit", "audit log"],
  ["sso", "single sign-on"],
  ["auth", ""],
]);

const IRREGULAR_PAST = new Map([
  ["cancel", "cancelled"],
  ["forget", "forgotten"],
  ["leave", "left"],
  ["put", "saved"],
  ["resend", "resent"],
  ["reset", "reset"],
  ["set", "set"],
  ["transfer", "transferred"],
  ["withdraw", "withdrawn"],
]);

function pastOf(verb: string): string {
  return IRREGULAR_PAST.get(verb) ?? `${verb.replace(/e$/, "").replace(/(?<=[^aeiou])y$/, "i")}ed`;
}

export function groupOfAction(action: string): string {
  const [prefix = ""] = action.split(".");
  return Object.entries(GROUPS).find(([, prefixes]) => prefixes.split(" ").includes(prefix))?.[0] ?? OTHER_GROUP;
}

/** `site.delete` is "Site deleted". A custom action's last word may be no verb, so it is left as it is. */
export function titleOfAction(action: string): string {
  const words = action.split(/[._-]/);
  const verb = words.pop() ?? "";
  const isOwn = groupOfAction(action) !== OTHER_GROUP;
  const spelled = isOwn ? [...words.map((word) => WORDS.get(word) ?? word), pastOf(verb)] : [...words, verb];
  const title = TITLES.get(action) ?? spelled.join(" ").trim();
  return title.charAt(0).toUpperCase() + title.slice(1);
}
