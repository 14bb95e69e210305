import type { Origin } from "../operations/caller";

// The HTTP server overwrites both on every request, so a client cannot supply them.
export const ADDRESS_HEADER = "x-gatehouse-address";
export const REQUEST_ID_HEADER = "x-request-id";

export function originOf(headers: Pick<Headers, "get">): Origin {
  return {
    address: headers.get(ADDRESS_HEADER),
    userAgent: headers.get("user-agent")?.slice(0, 512) ?? null,
    requestId: headers.get(REQUEST_ID_HEADER),
  };
}

/** A page's path and query, which Next.js does not show to layouts. The HTTP server overwrites it too. */
export const PAGE_PATH_HEADER = "x-gatehouse-path";
