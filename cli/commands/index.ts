export { adminCommand } from "./admin";
export { startCommand } from "./start";
