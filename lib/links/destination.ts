import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { hostsCovering, plainHost } from "./destination-hosts";

export const BLOCKED_DESTINATION = "The operator has blocked this destination";

const WEB_URL = /^https?:\/\/[^/]/i;
const DANGEROUS_SCHEME = /^(javascript|vbscript|data|blob|file|about|filesystem|view-source|jar):$/;

/** These write to or call someone, so UTM fields and click ids have no place in them. */
export const CONTACT_URL = /^(mailto|tel|sms|facetime|facetime-audio|sip|geo):/i;
const WELL_KNOWN_APP_URL =
  /^(itms|itms-apps|itms-appss|macappstore|macappstores|market|amzn|samsungapps|appmarket|ms-windows-store|maps|webcal|whatsapp|tg|sgnl|viber|skype|slack|msteams|zoommtg|zoomus|spotify):/i;

type Schemes = "web" | "harmless" | "any app";

function hasAllowedScheme(text: string, schemes: Schemes): boolean {
  if (/^http/i.test(text) || schemes === "web") return WEB_URL.test(text);
  return schemes === "any app" || CONTACT_URL.test(text) || WELL_KNOWN_APP_URL.test(text);
}

function problemWith(text: string, schemes: Schemes): string | undefined {
  if (!URL.canParse(text) || /[\p{Cc}\\]/u.test(text)) return "Must be a full URL, such as https://example.com/page";
  const { protocol, username, password } = new URL(text);
  if (DANGEROUS_SCHEME.test(protocol)) return `${protocol} destinations are not allowed`;
  if (!hasAllowedScheme(text, schemes)) {
    return `Must start with https:// or http://${schemes === "web" ? "" : ", or be a mailto:, tel:, sms: or app-store address"}`;
  }
  if (text.length === protocol.length) return `Needs an address after ${protocol}`;
  // https://bank.example@elsewhere.example is a common disguise.
  if (username || password) return "Must not hold a user name or password";
  const hosts = hostsCovering(text);
  if (settings().LINK_BLOCKED_HOSTS.some((blocked) => hosts.includes(plainHost(blocked)))) return BLOCKED_DESTINATION;
}

/** Keeps the text as it was typed, unless a Location header could not carry it. */
function headerSafe(text: string): string {
  return /^[!-~]*$/.test(text) || !URL.canParse(text) ? text : new URL(text).href.replaceAll(" ", "%20");
}

function destinationSchema(schemes: Schemes): z.ZodString {
  return z
    .string()
    .trim()
    .superRefine((text, context) => {
      const message = problemWith(text, schemes);
      if (message) context.addIssue({ code: "custom", message });
    })
    .overwrite(headerSafe)
    .max(8000, "Must be at most 8,000 characters");
}

export const webUrl = destinationSchema("web");

export const destination = destinationSchema("harmless");

/** For phones, where an app's own scheme is a destination too. */
export const appDestination = destinationSchema("any app");
