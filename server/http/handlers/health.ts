import { checkHealth } from "@/lib/platform/monitoring/health";
import { type Handler, sendJson } from "../exchange";

export const healthHandler: Handler = ({ response, path }) => {
  if (path !== "/api/health") return;
  return checkHealth().then((parts) => {
    const isReady = Object.values(parts).every(Boolean);
    sendJson(response, isReady ? 200 : 503, { status: isReady ? "ok" : "unavailable", ...parts });
  });
};
