import type { Permission } from "@/lib/platform/operations/permissions";

interface SettingsPage {
  /** Under `/{org}/settings`. */
  path: string;
  label: string;
  permission: Permission;
}

/** The links at the side. A role sees those whose permission it holds. */
export const SETTINGS_PAGES: SettingsPage[] = [
  { path: "", label: "General", permission: "organization:read" },
  { path: "/members", label: "Members", permission: "members:read" },
  { path: "/sso", label: "Single sign-on", permission: "organization:own" },
  { path: "/api-keys", label: "API keys", permission: "keys:write" },
  { path: "/webhooks", label: "Webhooks", permission: "integrations:write" },
  { path: "/connectors", label: "Ad platforms", permission: "integrations:write" },
  { path: "/stripe", label: "Stripe", permission: "integrations:write" },
  { path: "/usage", label: "Usage", permission: "organization:read" },
  { path: "/claims", label: "Domain claims", permission: "organization:write" },
  { path: "/export", label: "Export", permission: "exports:write" },
];
