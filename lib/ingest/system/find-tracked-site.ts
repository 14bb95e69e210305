import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { systemDatabase } from "@/lib/platform/stores/system-database";

export const findTrackedSite = cachedLookup({
  name: "tracked site",
  tables: ["Site", "Organization"],
  load: (domain) => systemDatabase().site.findUnique({ where: { domain, organization: { deletedAt: null } } }),
});
