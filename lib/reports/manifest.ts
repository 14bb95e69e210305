import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import * as jobs from "./jobs";
import { listSubscriptions, subscribe, unsubscribe } from "./manage-subscriptions";
import { previewReport, sendTestReport } from "./try-report";

export const manifest: Manifest = {
  operations: [
    expose(listSubscriptions, { route: "GET /api/v1/sites/{domain}/subscriptions" }),
    expose(subscribe, { route: "PUT /api/v1/sites/{domain}/subscriptions" }),
    expose(unsubscribe, { route: "DELETE /api/v1/sites/{domain}/subscriptions/{id}" }),
    expose(previewReport, { route: "GET /api/v1/sites/{domain}/reports/{kind}" }),
    expose(sendTestReport),
  ],
  auditActions,
  jobs,
};
