import { decode } from "@/lib/dashboard/url/search";
import { detailsOfSubpath } from "@/lib/dashboard/url/subpaths";
import { settings } from "@/lib/platform/config/settings";
import { PAGE_PATH_HEADER } from "@/lib/platform/http/origin-headers";

/** Leads one of Plausible's subpages to the same view here. The query is passed on as it was written. */
export function GET(request: Request): Response {
  const { pathname, search } = new URL(request.headers.get(PAGE_PATH_HEADER) ?? request.url, settings().BASE_URL);
  const [, , domain, ...subpath] = pathname.split("/");
  const details = detailsOfSubpath(subpath.map(decode));
  const query = [search.slice(1), details && `details=${encodeURIComponent(details)}`].filter(Boolean).join("&");
  return new Response(null, { status: 302, headers: { location: `/share/${domain}${query && `?${query}`}` } });
}
