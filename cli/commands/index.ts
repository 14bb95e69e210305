export { adminCommand } from "./admin";
export { bansCommand } from "./bans";
export { demoCommand } from "./demo";
export { mcpCommand } from "./mcp";
export { startCommand } from "./start";
