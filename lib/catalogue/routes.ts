export { auditRoutes } from "@/lib/audit/routes";
export { siteRoutes } from "@/lib/sites/routes";
export { statsRoutes } from "@/lib/stats/routes";
