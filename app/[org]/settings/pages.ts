import type { Permission } from "@/lib/platform/operations/permissions";

interface SettingsPage {
  /** Under `/{org}/settings`. */
  path: string;
  label: string;
  topic: string;
  permission: Permission;
}

/** The links at the side. A role sees those whose permission it holds. */
export const SETTINGS_PAGES: SettingsPage[] = [
  { path: "", label: "General", topic: "accounts", permission: "organization:read" },
  { path: "/members", label: "Members", topic: "accounts#organizations", permission: "members:read" },
  { path: "/sso", label: "Single sign-on", topic: "single-sign-on", permission: "organization:own" },
  { path: "/api-keys", label: "API keys", topic: "accounts#api-keys", permission: "keys:write" },
  { path: "/webhooks", label: "Webhooks", topic: "integrations#webhooks", permission: "integrations:write" },
  { path: "/connectors", label: "Ad platforms", topic: "integrations#ad-platforms", permission: "integrations:write" },
  { path: "/stripe", label: "Stripe", topic: "integrations#sales-from-stripe", permission: "integrations:write" },
  { path: "/usage", label: "Usage", topic: "hosting-others#limits", permission: "organization:read" },
  { path: "/claims", label: "Domain claims", topic: "hosting-others#domain-claims", permission: "organization:write" },
  { path: "/export", label: "Export", topic: "imports#exports", permission: "exports:write" },
];
