import { DELIVERED, type ErrorClass } from "@/lib/deliveries/outcome";
import { toMajorUnits } from "@/lib/money/money";
import { settings } from "@/lib/platform/config/settings";
import type { Connector } from "../connector";
import { callPlatform, hashed, plainEmail } from "./wire";

function classOf(status: number): ErrorClass {
  // 426 means that LINKEDIN_VERSION has been retired, which only the operator can mend.
  if ([401, 403, 426].includes(status)) return "credential";
  if (status === 429) return "rate_limited";
  return status >= 500 ? "transient" : "permanent";
}

export const linkedin: Connector = {
  name: "linkedin",
  label: "LinkedIn",
  credentials: [
    { name: "access_token", label: "Access token", secret: true },
    { name: "conversion_rule_id", label: "Conversion rule ID" },
    { name: "sale_conversion_rule_id", label: "Separate rule ID for sales", optional: true },
  ],
  requiredSignals: ["li_fat_id"],
  maxAgeDays: 90,
  async send({ id, type, occurredAt, value, email, signals }, credentials) {
    const rule = (type === "sale" && credentials.sale_conversion_rule_id) || credentials.conversion_rule_id;
    const userIds = [
      ...hashed(plainEmail(email)).map((idValue) => ({ idType: "SHA256_EMAIL", idValue })),
      { idType: "LINKEDIN_FIRST_PARTY_ADS_TRACKING_UUID", idValue: signals.li_fat_id },
    ];
    const { status, retryAfter, body } = await callPlatform<{ message: string }>(
      `${settings().LINKEDIN_API_URL}/conversionEvents`,
      {
        authorization: `Bearer ${credentials.access_token}`,
        "x-restli-protocol-version": "2.0.0",
        "linkedin-version": settings().LINKEDIN_VERSION,
      },
      {
        conversion: `urn:lla:llaPartnerConversion:${rule}`,
        conversionHappenedAt: occurredAt,
        eventId: id,
        conversionValue: value && { currencyCode: value.currency, amount: toMajorUnits(value) },
        user: { userIds },
      },
    );
    return status < 300 ? DELIVERED : { result: classOf(status), detail: body.message ?? `HTTP ${status}`, retryAfter };
  },
};
