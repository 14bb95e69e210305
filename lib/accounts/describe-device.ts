import Bowser from "bowser";

/** Programs such as curl/8.5.0 put their name first. */
function programOf(userAgent: string): string {
  return /^(?!Mozilla)([\w.-]{1,30})\//.exec(userAgent)?.[1] ?? "Unknown device";
}

export function describeDevice(userAgent: string | null): string {
  if (!userAgent) return "Unknown device";
  const { browser, os } = Bowser.parse(userAgent);
  return [browser.name, os.name].filter(Boolean).join(" on ") || programOf(userAgent);
}
