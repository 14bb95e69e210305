export const ROLES = ["viewer", "member", "admin", "owner"] as const;
export type Role = (typeof ROLES)[number];

/** The weakest role that holds each permission. An API key's scopes are these same names. */
const WEAKEST_ROLE = {
  "organization:read": "viewer",
  "organization:write": "admin",
  "organization:own": "owner",
  "members:read": "viewer",
  "members:write": "admin",
  "keys:write": "member",
  "audit:read": "admin",
  "audit:write": "admin",
  "stats:read": "viewer",
  "sites:read": "viewer",
  "sites:write": "member",
  "sites:delete": "admin",
  "events:write": "member",
  "links:read": "viewer",
  "links:write": "member",
  "visitors:read": "member",
  "visitors:delete": "admin",
  "integrations:write": "admin",
  "shield:read": "viewer",
  "shield:report": "member",
  "shield:write": "admin",
  "imports:write": "member",
  "exports:write": "admin",
} as const satisfies Record<string, Role>;

export type Permission = keyof typeof WEAKEST_ROLE;
export const PERMISSIONS = Object.keys(WEAKEST_ROLE) as Permission[];

export function isAtLeast(role: Role, other: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(other);
}

export function roleCan(role: Role, permission: Permission): boolean {
  return isAtLeast(role, WEAKEST_ROLE[permission]);
}
