import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { batchAnswers } from "@/lib/platform/operations/batch";
import * as links from "./operations";
import { qrResponse } from "./qr-code";

export const linkRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/links", operation: links.listLinks }),
  defineRoute({ method: "POST", path: "/api/v1/links", operation: links.createLink, status: 201 }),
  defineRoute({
    method: "POST",
    path: "/api/v1/links/bulk",
    operation: links.createLinks,
    ...batchAnswers,
  }),
  defineRoute({ method: "GET", path: "/api/v1/links/{id}", operation: links.getLink }),
  defineRoute({ method: "PATCH", path: "/api/v1/links/{id}", operation: links.updateLink }),
  defineRoute({ method: "DELETE", path: "/api/v1/links/{id}", operation: links.archiveLink, status: 204 }),
  defineRoute({ method: "GET", path: "/api/v1/links/{id}/stats", operation: links.getLinkStats }),
  defineRoute({ method: "GET", path: "/api/v1/links/{id}/clicks", operation: links.listClicks }),
  defineRoute({
    method: "GET",
    path: "/api/v1/links/{id}/qr",
    operation: links.getLinkQr,
    answers: () => ({ 200: ["image/svg+xml", "image/png"] }),
    respond: (image) => qrResponse(image),
  }),
  defineRoute({ method: "GET", path: "/api/v1/link-domains", operation: links.listLinkDomains }),
  defineRoute({ method: "POST", path: "/api/v1/link-domains", operation: links.addLinkDomain, status: 201 }),
  defineRoute({ method: "POST", path: "/api/v1/link-domains/{id}/verify", operation: links.verifyLinkDomain }),
  defineRoute({ method: "DELETE", path: "/api/v1/link-domains/{id}", operation: links.removeLinkDomain, status: 204 }),
];
