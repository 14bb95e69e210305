import { expose, type Manifest } from "@/lib/platform/manifest";
import { checkInstallation } from "./check-installation";

export const manifest: Manifest = {
  operations: [expose(checkInstallation, { route: "POST /api/v1/sites/{domain}/installation-check" })],
};
