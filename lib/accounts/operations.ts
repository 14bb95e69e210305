export { endSession } from "./end-session";
