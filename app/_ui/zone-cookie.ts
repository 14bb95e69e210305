/** Holds the time zone of the reader's browser. */
export const ZONE_COOKIE = "gh_zone";
