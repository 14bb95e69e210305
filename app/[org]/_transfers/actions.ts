"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteExport, exportLinks, exportOrganization, exportSite } from "@/lib/exports/operations";
import { cancelImport, deleteImport, importGa4 } from "@/lib/imports/operations";

export const importGa4Action = organizationAction(importGa4);
export const cancelImportAction = organizationAction(cancelImport);
export const deleteImportAction = organizationAction(deleteImport);
export const exportSiteAction = organizationAction(exportSite);
export const exportLinksAction = organizationAction(exportLinks);
export const exportOrganizationAction = organizationAction(exportOrganization);
export const deleteExportAction = organizationAction(deleteExport);
