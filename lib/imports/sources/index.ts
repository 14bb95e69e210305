export { ga4Importer } from "./ga4";
export { gatehouseImporter } from "./gatehouse";
export { linksImporter } from "./links";
export { plausibleImporter } from "./plausible";
export { umamiImporter } from "./umami";
