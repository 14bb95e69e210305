import type { Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import * as jobs from "./jobs";

/** The operator's operations are no tenant's, so they are listed apart, in `routes.ts`. */
export const manifest: Manifest = { operations: [], auditActions, jobs };
