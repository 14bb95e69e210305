export { listDeliveries } from "./list-deliveries";
export { retryDelivery } from "./retry-delivery";
