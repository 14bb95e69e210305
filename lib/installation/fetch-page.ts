import { AppError, isAppError } from "@/lib/platform/errors";
import { fetchPublicUrl } from "@/lib/platform/network/fetch-public-url";
import { resolveUrl } from "./read-page";

const MAX_REDIRECTS = 5;

const HEADERS = {
  "user-agent": "Mozilla/5.0 (compatible; Gatehouse installation check)",
  accept: "text/html,*/*",
  "cache-control": "no-cache",
};

/** Follows redirects by hand, so that each hop goes through the guard against private addresses. */
export async function fetchFollowing(start: URL, deadline: number): Promise<{ url: URL; response: Response }> {
  let url = start;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (Date.now() > deadline) throw new AppError("unavailable", "It took too long to answer.");
    const response = await fetchPublicUrl(url, { headers: HEADERS }, { cutsLongAnswers: true });
    const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
    const next = location && resolveUrl(location, url);
    if (!next) return { url, response };
    url = next;
  }
  throw new AppError("unavailable", `It redirects more than ${MAX_REDIRECTS} times.`);
}

/** Why a fetch failed, in words that give away nothing about the network that it was made from. */
export function describeFailure(error: unknown): string {
  if (isAppError(error)) return error.message;
  const { code = "" } = error as NodeJS.ErrnoException;
  if (/CERT|SIGNATURE/.test(code)) return "Its certificate is not valid.";
  return code === "ABORT_ERR" ? "It took too long to answer." : "The connection failed.";
}
