export const ROLES = ["viewer", "member", "admin", "owner"] as const;
export type Role = (typeof ROLES)[number];
/** A guest ranks below every role, and holds no permission in the organization as a whole. */
export type RoleOrGuest = Role | "guest";

export const GUEST_ROLES = ["viewer", "editor"] as const;
export type GuestRole = (typeof GUEST_ROLES)[number];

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

export function isAtLeast(role: RoleOrGuest, other: RoleOrGuest): boolean {
  const rankOf = (ranked: RoleOrGuest): number => (ranked === "guest" ? -1 : ROLES.indexOf(ranked));
  return rankOf(role) >= rankOf(other);
}

export function roleCan(role: RoleOrGuest, permission: Permission): boolean {
  return isAtLeast(role, WEAKEST_ROLE[permission]);
}

/** What a guest holds on their own site. */
const GUEST_PERMISSIONS: Record<GuestRole, Permission[]> = {
  viewer: ["stats:read", "sites:read"],
  editor: ["stats:read", "sites:read", "sites:write"],
};

export function guestCan(role: GuestRole, permission: Permission): boolean {
  return GUEST_PERMISSIONS[role].includes(permission);
}
