import type { Permission } from "@/lib/platform/operations/permissions";

interface OrganizationSection {
  path: string;
  label: string;
  permission: Permission;
}

/** The tabs under the header. A role sees those whose permission it holds. */
export const SECTIONS: OrganizationSection[] = [
  { path: "sites", label: "Sites", permission: "sites:read" },
  { path: "links", label: "Links", permission: "links:read" },
  { path: "visitors", label: "Visitors", permission: "visitors:read" },
  { path: "attribution", label: "Attribution", permission: "stats:read" },
  { path: "shield", label: "Shield", permission: "shield:read" },
  { path: "audit", label: "Audit log", permission: "audit:read" },
  { path: "settings", label: "Settings", permission: "organization:read" },
];
