export { auditRoutes } from "@/lib/audit/routes";
export { ingestRoutes } from "@/lib/ingest/routes";
export { siteRoutes } from "@/lib/sites/routes";
export { statsRoutes } from "@/lib/stats/routes";
