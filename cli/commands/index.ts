export { adminCommand } from "./admin";
export { bansCommand } from "./bans";
export { startCommand } from "./start";
