import { createHash } from "node:crypto";
import { SECOND } from "@/lib/platform/durations";

export interface Answer<Body> {
  status: number;
  retryAfter: string | null;
  /** Empty when the body is not JSON, as with a proxy's error page. */
  body: Partial<Body>;
}

/** A form is posted as a form, another body as JSON, and no body makes it a GET. */
export async function callPlatform<Body>(
  url: string,
  headers: Record<string, string>,
  body?: object,
): Promise<Answer<Body>> {
  const isJson = body && !(body instanceof URLSearchParams);
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers: { ...(isJson && { "content-type": "application/json" }), ...headers },
    body: isJson ? JSON.stringify(body) : (body as URLSearchParams | undefined),
    redirect: "error",
    signal: AbortSignal.timeout(20 * SECOND),
  });
  const parsed = await response.json().catch(() => null);
  return { status: response.status, retryAfter: response.headers.get("retry-after"), body: parsed ?? {} };
}

/** The SHA-256 of a normalized value, as a list that is empty when there is no value. */
export function hashed(normalized: string | undefined): string[] {
  return normalized ? [createHash("sha256").update(normalized).digest("hex")] : [];
}

export function hashedOrAbsent(normalized: string | undefined): string[] | undefined {
  return normalized ? hashed(normalized) : undefined;
}

export function plainEmail(email: string | undefined): string | undefined {
  return email?.trim().toLowerCase();
}

/** Country code and number, without the plus. */
export function phoneDigits(phone: string | undefined): string | undefined {
  return phone?.replace(/\D/g, "").replace(/^0+/, "");
}

export function e164(phone: string | undefined): string | undefined {
  const digits = phoneDigits(phone);
  return digits && `+${digits}`;
}
