"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteExport } from "@/lib/exports/manage-exports";
import { exportLinks, exportOrganization, exportSite } from "@/lib/exports/start-export";
import { cancelImport, deleteImport } from "@/lib/imports/manage-imports";
import { importGa4 } from "@/lib/imports/start-import";

export const importGa4Action = organizationAction(importGa4);
export const cancelImportAction = organizationAction(cancelImport);
export const deleteImportAction = organizationAction(deleteImport);
export const exportSiteAction = organizationAction(exportSite);
export const exportLinksAction = organizationAction(exportLinks);
export const exportOrganizationAction = organizationAction(exportOrganization);
export const deleteExportAction = organizationAction(deleteExport);
