export { createSite } from "./create-site";
export { getSite } from "./get-site";
export { listSites } from "./list-sites";
