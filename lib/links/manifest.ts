import { expose, type Manifest } from "@/lib/platform/manifest";
import { batchAnswers } from "@/lib/platform/operations/batch";
import { archiveLink } from "./archive-link";
import * as auditActions from "./audit-actions";
import { getClickRetention, setClickRetention } from "./click-retention";
import { createLink } from "./create-link";
import { createLinks } from "./create-links";
import { addLinkDomain } from "./domains/add-link-domain";
import { listLinkDomains } from "./domains/list-link-domains";
import { removeLinkDomain } from "./domains/remove-link-domain";
import { updateLinkDomain } from "./domains/update-link-domain";
import { verifyLinkDomain } from "./domains/verify-link-domain";
import { getAllLinksStats, getLinkStats } from "./figures/get-link-stats";
import { getLink } from "./get-link";
import { getLinkTakedown } from "./get-takedown";
import * as jobs from "./jobs";
import { listClicks } from "./list-clicks";
import { listLinkTags } from "./list-link-tags";
import { listLinks } from "./list-links";
import { getLinkQr } from "./qr/get-link-qr";
import { qrResponse } from "./qr/qr-code";
import { getQrStyle, setQrStyle } from "./qr/qr-style";
import { updateLink } from "./update-link";
import { updateLinks } from "./update-links";
import { deleteUtmTemplate, listUtmTemplates, saveUtmTemplate } from "./utm-templates";

export const manifest: Manifest = {
  operations: [
    expose(listLinks, { route: "GET /api/v1/links", mcpTool: true }),
    expose(createLink, { route: "POST /api/v1/links", status: 201, mcpTool: true }),
    expose(createLinks, { route: "POST /api/v1/links/bulk", ...batchAnswers }),
    expose(updateLinks, { route: "PATCH /api/v1/links/bulk" }),
    expose(getAllLinksStats, { route: "GET /api/v1/links/stats" }),
    expose(getLinkTakedown, { route: "GET /api/v1/links/{id}/takedown" }),
    expose(getLink, { route: "GET /api/v1/links/{id}", mcpTool: true }),
    expose(updateLink, { route: "PATCH /api/v1/links/{id}", mcpTool: true }),
    expose(archiveLink, { route: "DELETE /api/v1/links/{id}", status: 204, mcpTool: true }),
    expose(getLinkStats, { route: "GET /api/v1/links/{id}/stats", mcpTool: true }),
    expose(listClicks, { route: "GET /api/v1/links/{id}/clicks" }),
    expose(getLinkQr, {
      route: "GET /api/v1/links/{id}/qr",
      answers: () => ({ 200: ["image/svg+xml", "image/png"] }),
      respond: (image) => qrResponse(image),
    }),
    expose(listLinkTags, { route: "GET /api/v1/link-tags" }),
    expose(getQrStyle, { route: "GET /api/v1/qr-style" }),
    expose(setQrStyle, { route: "PATCH /api/v1/qr-style" }),
    expose(listUtmTemplates, { route: "GET /api/v1/utm-templates" }),
    expose(saveUtmTemplate, { route: "POST /api/v1/utm-templates", status: 201 }),
    expose(deleteUtmTemplate, { route: "DELETE /api/v1/utm-templates/{id}", status: 204 }),
    expose(getClickRetention, { route: "GET /api/v1/click-retention" }),
    expose(setClickRetention, { route: "PUT /api/v1/click-retention" }),
    expose(listLinkDomains, { route: "GET /api/v1/link-domains" }),
    expose(addLinkDomain, { route: "POST /api/v1/link-domains", status: 201 }),
    expose(updateLinkDomain, { route: "PATCH /api/v1/link-domains/{id}" }),
    expose(verifyLinkDomain, { route: "POST /api/v1/link-domains/{id}/verify" }),
    expose(removeLinkDomain, { route: "DELETE /api/v1/link-domains/{id}", status: 204 }),
  ],
  auditActions,
  jobs,
};
