import { AppError } from "@/lib/platform/errors";

/** For a route handler that changes something on the strength of a cookie. Server actions check this by themselves. */
export function refuseOtherOrigins({ headers }: Request): void {
  const origin = headers.get("origin");
  const hosts = [headers.get("host"), headers.get("x-forwarded-host")];
  const isOwn = (url: string): boolean => URL.canParse(url) && hosts.includes(new URL(url).host);
  const site = headers.get("sec-fetch-site");
  if (site ? site !== "same-origin" : origin !== null && !isOwn(origin)) {
    throw new AppError("forbidden", "This takes requests only from Gatehouse's own pages.");
  }
}
