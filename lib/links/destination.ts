import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { hostsCovering, plainHost } from "./destination-hosts";

export const BLOCKED_DESTINATION = "The operator has blocked this destination";

const WEB_URL = /^https?:\/\/[^/]/i;
const DANGEROUS_SCHEME = /^(javascript|vbscript|data|blob|file|about|filesystem|view-source|jar):$/;

function problemWith(text: string, allowApps: boolean): string | undefined {
  if (!URL.canParse(text) || /[\p{Cc}\\]/u.test(text)) return "Must be a full URL, such as https://example.com/page";
  const { protocol, username, password } = new URL(text);
  if (DANGEROUS_SCHEME.test(protocol)) return `${protocol} destinations are not allowed`;
  if (!WEB_URL.test(text) && (!allowApps || protocol.startsWith("http"))) return "Must start with https:// or http://";
  // https://bank.example@elsewhere.example is a common disguise.
  if (username || password) return "Must not hold a user name or password";
  const hosts = hostsCovering(text);
  if (settings().LINK_BLOCKED_HOSTS.some((blocked) => hosts.includes(plainHost(blocked)))) return BLOCKED_DESTINATION;
}

/** Keeps the text as it was typed, unless a Location header could not carry it. */
function headerSafe(text: string): string {
  return /^[!-~]*$/.test(text) || !URL.canParse(text) ? text : new URL(text).href.replaceAll(" ", "%20");
}

function destinationSchema(allowApps: boolean): z.ZodString {
  return z
    .string()
    .trim()
    .superRefine((text, context) => {
      const message = problemWith(text, allowApps);
      if (message) context.addIssue({ code: "custom", message });
    })
    .overwrite(headerSafe)
    .max(8000, "Must be at most 8,000 characters");
}

export const webDestination = destinationSchema(false);

/** For phones, where an app's own scheme is a destination too. */
export const appDestination = destinationSchema(true);
