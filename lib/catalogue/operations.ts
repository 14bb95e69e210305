export * from "@/lib/accounts/operations";
export * from "@/lib/audit/operations";
export * from "@/lib/ingest/operations";
export * from "@/lib/organizations/operations";
export * from "@/lib/sites/operations";
export * from "@/lib/stats/operations";
