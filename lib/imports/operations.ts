export { previewLinks } from "./links/preview-links";
export { cancelImport, deleteImport, getImport, listImports } from "./manage-imports";
export { importGa4, importLinks, importSiteFiles } from "./start-import";
