import { renderMetrics } from "@/lib/operator/cross-tenant/metrics";
import { settings } from "@/lib/platform/config/settings";
import { secretsMatch } from "@/lib/platform/crypto/secrets";
import { AppError } from "@/lib/platform/errors";
import type { Exchange, Handler } from "../exchange";

async function sendMetrics({ request, response }: Exchange): Promise<void> {
  const token = settings().METRICS_TOKEN;
  if (!token) throw new AppError("not_found", "Metrics are off until METRICS_TOKEN is set.");
  if (!secretsMatch(request.headers.authorization ?? "", `Bearer ${token}`))
    throw new AppError("unauthorized", "Send METRICS_TOKEN as a bearer token.");
  response
    .writeHead(200, { "content-type": "text/plain; version=0.0.4", "cache-control": "no-store" })
    .end(await renderMetrics());
}

export const metricsHandler: Handler = (exchange) => (exchange.path === "/metrics" ? sendMetrics(exchange) : undefined);
