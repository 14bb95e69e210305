import { expose, type Manifest } from "@/lib/platform/manifest";
import { getUsage, listMonthlyUsage } from "./get-usage";

export const manifest: Manifest = {
  operations: [
    expose(getUsage, { route: "GET /api/v1/usage" }),
    expose(listMonthlyUsage, { route: "GET /api/v1/usage/months" }),
  ],
};
