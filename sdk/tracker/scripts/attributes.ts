import { DEFAULT_FILE_TYPES } from "../interactions";
import type { Options, Props } from "../types";
import { tag } from "./page-global";
import type { Served } from "./served";

function listIn(attribute: string): string[] | undefined {
  return (tag.getAttribute(attribute) || undefined)?.split(",").map((item) => item.trim());
}

/** `*` stays within a segment, `**` crosses them, and a trailing slash is optional. */
function fitsAny(patterns: string[], path: string): boolean {
  return patterns.some((pattern) => {
    const source = pattern
      .replace(/[\\.+?^$|()[\]{}]/g, "\\$&")
      .replace(/\*\*?/g, (stars) => (stars[1] ? ".*" : "[^/]*"));
    return new RegExp(`^${source}/?$`).test(path);
  });
}

function isCounted(byHash: boolean | undefined): boolean {
  const path = location.pathname + (byHash ? location.hash.split("?")[0] : "");
  return fitsAny(listIn("data-include") ?? ["**"], path) && !fitsAny(listIn("data-exclude") ?? [], path);
}

/** Read for each event, since pages change them as the visitor moves on. */
function eventAttributes(): Props {
  const props: Props = {};
  for (const { name, value } of Array.from(tag.attributes)) if (name.startsWith("event-")) props[name.slice(6)] = value;
  return props;
}

/** The options that the extensions read from the script's tag. */
export function extensionOptions(served: Served): Partial<Options> {
  const fileExtensions = listIn("file-types") ?? [...DEFAULT_FILE_TYPES, ...(listIn("add-file-types") ?? [])];
  return {
    fileDownloads: served.fileDownloads && { fileExtensions },
    batch: served.batch && (Number(tag.dataset.interval) || true),
    customProperties: served.readsEventAttributes ? eventAttributes : undefined,
    transformRequest: (payload) =>
      (!served.readsExclusions || payload.n !== "pageview" || isCounted(served.hashBasedRouting)) && payload,
  };
}
