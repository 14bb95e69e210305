export { adminCommand } from "./admin";
export { bansCommand } from "./bans";
export { demoCommand } from "./demo";
export { startCommand } from "./start";
