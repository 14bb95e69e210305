/** One request, whatever format it was logged in. */
export interface LoggedRequest {
  /** Milliseconds since 1970. */
  time: number;
  /** The addresses that it passed through, as in X-Forwarded-For, with the logging server's own peer last. */
  hops: string;
  /** Empty when the request was not HTTP at all. */
  method: string;
  /** Path and query, as sent. */
  target: string;
  status: number;
  userAgent?: string;
  referer?: string;
  /** The browser's own labels: Sec-Fetch-Site and Sec-Fetch-Dest. */
  fetchSite?: string;
  fetchDest?: string;
  /** Answered by a ban or another rule at the edge, or not made by a visitor. It is no evidence. */
  isExcused?: boolean;
}
