export { deleteExport, getExport, listExports, openExport } from "./manage-exports";
export { exportLinks, exportOrganization, exportSite } from "./start-export";
