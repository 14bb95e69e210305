import type { Query } from "@/app/_ui/query-links";
import { auditFiltersSchema } from "@/lib/audit/audit-filters";

export function readFilters(query: Query): { filters: Record<string, string>; unread: string[] } {
  const filters: Record<string, string> = {};
  const unread: string[] = [];
  for (const [name, schema] of Object.entries(auditFiltersSchema.shape)) {
    if (!query[name]) continue;
    const value = schema.safeParse(query[name]).data;
    if (value === undefined) unread.push(name);
    else if (value) filters[name] = String(value);
  }
  return { filters, unread };
}
