import { checkHealth } from "@/lib/platform/health";
import { type Door, sendJson } from "./exchange";

export const healthDoor: Door = ({ response, path }) => {
  if (path !== "/api/health") return;
  return checkHealth().then((parts) => {
    const isReady = Object.values(parts).every(Boolean);
    sendJson(response, isReady ? 200 : 503, { status: isReady ? "ok" : "unavailable", ...parts });
  });
};
