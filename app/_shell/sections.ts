import { type Permission, type RoleOrGuest, roleCan } from "@/lib/platform/operations/permissions";

export interface Section {
  /** Under `/{org}`. */
  path: string;
  label: string;
  permission: Permission;
}

/** An organization's tabs. A role sees those whose permission it holds. */
const SECTIONS: Section[] = [
  { path: "", label: "Home", permission: "organization:read" },
  { path: "/sites", label: "Sites", permission: "sites:read" },
  { path: "/links", label: "Links", permission: "links:read" },
  { path: "/visitors", label: "People", permission: "visitors:read" },
  { path: "/attribution", label: "Attribution", permission: "stats:read" },
  { path: "/shield", label: "Shield", permission: "shield:read" },
  { path: "/audit", label: "Audit log", permission: "audit:read" },
  { path: "/settings", label: "Settings", permission: "organization:read" },
];

export function sectionsFor(role: RoleOrGuest): Section[] {
  if (role === "guest") return SECTIONS.filter(({ path }) => path === "/sites");
  return SECTIONS.filter(({ permission }) => roleCan(role, permission));
}
