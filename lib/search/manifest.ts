import { expose, type Manifest } from "@/lib/platform/manifest";
import { searchOrganization } from "./search";

export const manifest: Manifest = {
  operations: [expose(searchOrganization, { route: "GET /api/v1/search" })],
};
