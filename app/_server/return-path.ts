const HERE = "http://gatehouse.invalid";

/** A path on this origin, whatever was asked for. */
export function returnPath(wanted: unknown): string {
  if (typeof wanted !== "string" || !URL.canParse(wanted, HERE)) return "/";
  const url = new URL(wanted, HERE);
  if (url.origin !== HERE || !/^\/(?![/\\])/.test(url.pathname)) return "/";
  if (url.searchParams.has("_rsc")) url.searchParams.delete("_rsc");
  return url.pathname + url.search;
}

export function loginPath(wanted: unknown, page: string = "/login"): string {
  const next = returnPath(wanted);
  return next === "/" ? page : `${page}?${new URLSearchParams({ next })}`;
}
