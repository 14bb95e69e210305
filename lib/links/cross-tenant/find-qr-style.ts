import { cachedLookup } from "@/lib/platform/stores/cached-lookup";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

export const findQrStyle = cachedLookup({
  name: "QR style",
  tables: ["QrStyle"],
  load: (organizationId) => crossTenantDatabase().qrStyle.findUnique({ where: { organizationId } }),
});
