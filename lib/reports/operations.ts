export { listSubscriptions, subscribe, unsubscribe } from "./manage-subscriptions";
