export { adminCommand } from "./admin";
export { backupCommand, restoreCommand } from "./backup";
export { bansCommand } from "./bans";
export { demoCommand } from "./demo";
export { doctorCommand } from "./doctor";
export { jobsCommand } from "./jobs";
export { keysCommand } from "./keys";
export { mcpCommand } from "./mcp";
export { startCommand } from "./start";
