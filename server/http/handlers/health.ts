import { canTakeEvents, checkHealth } from "@/lib/platform/monitoring/health";
import { type Handler, sendJson } from "../exchange";

const PROBES = new Map<string, () => Promise<Record<string, boolean>>>([
  ["/api/system/health/live", async () => ({})],
  ["/api/system/health/ready", async () => ({ postgres: await canTakeEvents() })],
]);

export const PROBE_PATHS: string[] = [...PROBES.keys()];
export const HEALTH_PATHS: string[] = ["/api/health", ...PROBE_PATHS];

export const healthHandler: Handler = ({ response, path }) => {
  const check = path === "/api/health" ? checkHealth : PROBES.get(path);
  return check?.().then((parts) => {
    const isUp = Object.values(parts).every(Boolean);
    sendJson(response, isUp ? 200 : 503, { status: isUp ? "ok" : "unavailable", ...parts });
  });
};
