import { DELIVERED, type ErrorClass } from "@/lib/deliveries/outcome";
import { toMajorUnits } from "@/lib/money/money";
import { settings } from "@/lib/platform/config/settings";
import type { Connector, Conversion } from "../connector";
import { callPlatform, hashedOrAbsent, phoneDigits, plainEmail } from "./wire";

interface MetaError {
  message: string;
  code: number;
  error_subcode?: number;
  is_transient?: boolean;
  error_user_title?: string;
  error_user_msg?: string;
}

/** By code, because bad data also arrives as an "OAuthException". */
function classOf({ code, error_subcode, is_transient }: MetaError, status: number): ErrorClass {
  if ([3, 10, 102, 190, 200, 294].includes(code) || (code === 100 && error_subcode === 33)) return "credential";
  if ([4, 17, 32, 341, 613, 80003, 80004].includes(code)) return "rate_limited";
  return is_transient || [1, 2, 368].includes(code) || status >= 500 ? "transient" : "permanent";
}

function eventOf({ id, type, occurredAt, value, email, externalId, signals }: Conversion): object {
  return {
    event_name: type === "sale" ? "Purchase" : "Lead",
    event_time: Math.floor(occurredAt / 1000),
    event_id: id,
    action_source: signals.url && signals.user_agent ? "website" : "other",
    event_source_url: signals.url,
    custom_data: value && { value: Number(toMajorUnits(value)), currency: value.currency },
    user_data: {
      em: hashedOrAbsent(plainEmail(email)),
      ph: hashedOrAbsent(phoneDigits(signals.phone)),
      external_id: hashedOrAbsent(externalId),
      client_ip_address: signals.ip,
      client_user_agent: signals.user_agent,
      fbc: signals._fbc ?? (signals.fbclid && `fb.1.${signals.fbclid_seen_at ?? occurredAt}.${signals.fbclid}`),
      fbp: signals._fbp,
    },
  };
}

export const meta: Connector = {
  name: "meta",
  label: "Meta",
  credentials: [
    { name: "pixel_id", label: "Pixel ID" },
    { name: "access_token", label: "Access token", secret: true },
    { name: "test_event_code", label: "Test event code", optional: true },
  ],
  requiredSignals: ["fbclid", "_fbc", "_fbp"],
  maxAgeDays: 7,
  async send(conversion, { pixel_id = "", access_token, test_event_code }) {
    const { status, retryAfter, body } = await callPlatform<{ events_received: number; error: MetaError }>(
      `${settings().META_API_URL}/${encodeURIComponent(pixel_id)}/events`,
      {},
      { access_token, test_event_code, data: [eventOf(conversion)] },
    );
    if (body.events_received === 1) return DELIVERED;
    if (!body.error)
      return { result: "transient", detail: `HTTP ${status} without the event being received`, retryAfter };
    // For bad data the message is only "Invalid parameter".
    const { message, error_user_title, error_user_msg } = body.error;
    const detail = [message, error_user_title, error_user_msg].filter(Boolean).join(": ");
    return { result: classOf(body.error, status), detail, retryAfter };
  },
};
