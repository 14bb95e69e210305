import { DELIVERED, type ErrorClass } from "@/lib/deliveries/outcome";
import { toMajorUnits } from "@/lib/money/money";
import { settings } from "@/lib/platform/config/settings";
import type { Connector } from "../connector";
import { callPlatform, e164, hashedOrAbsent, plainEmail } from "./wire";

function classOf(code: number | undefined, status: number): ErrorClass {
  if (status === 429 || code === 40100 || code === 40016) return "rate_limited";
  if (code === undefined || code >= 50000 || code === 20001 || status >= 500) return "transient";
  return [40001, 40102, 40104, 40105].includes(code) ? "credential" : "permanent";
}

export const tiktok: Connector = {
  name: "tiktok",
  label: "TikTok",
  credentials: [
    { name: "pixel_code", label: "Pixel code" },
    { name: "access_token", label: "Access token", secret: true },
    { name: "test_event_code", label: "Test event code", optional: true },
  ],
  requiredSignals: ["ttclid"],
  maxAgeDays: 7,
  async send(
    { id, type, occurredAt, value, email, externalId, siteUrl, signals },
    { pixel_code, access_token = "", test_event_code },
  ) {
    // TikTok asks for a page with every web event, and a sale from a server often has none.
    const url = signals.url ?? siteUrl;
    const event = {
      event: type === "sale" ? "Purchase" : "Lead",
      event_time: Math.floor(occurredAt / 1000),
      event_id: id,
      user: {
        email: hashedOrAbsent(plainEmail(email)),
        phone: hashedOrAbsent(e164(signals.phone)),
        external_id: hashedOrAbsent(externalId),
        ttclid: signals.ttclid,
        ttp: signals._ttp,
        ip: signals.ip,
        user_agent: signals.user_agent,
      },
      page: url && { url },
      properties: value && { value: Number(toMajorUnits(value)), currency: value.currency },
    };
    const { status, retryAfter, body } = await callPlatform<{ code: number; message: string }>(
      `${settings().TIKTOK_API_URL}/event/track/`,
      { "access-token": access_token },
      { event_source: "web", event_source_id: pixel_code, test_event_code, data: [event] },
    );
    // TikTok routinely reports a failure behind HTTP 200, so only the code counts.
    if (body.code === 0) return DELIVERED;
    return { result: classOf(body.code, status), detail: body.message ?? `HTTP ${status}`, retryAfter };
  },
};
