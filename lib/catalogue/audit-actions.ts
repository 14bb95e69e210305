export * from "@/lib/accounts/audit-actions";
export * from "@/lib/ingest/audit-actions";
export * from "@/lib/organizations/audit-actions";
export { accessDenied } from "@/lib/platform/operations/authorize";
export * from "@/lib/sites/audit-actions";
export * from "@/lib/stats/audit-actions";
