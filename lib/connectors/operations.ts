export { deleteConnection } from "./delete-connection";
export { listConnectors } from "./list-connectors";
export { saveConnection } from "./save-connection";
