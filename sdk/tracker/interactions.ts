import { attempt, on } from "./guard";
import type { Options, Props, Revenue, Track } from "./types";

export const DEFAULT_FILE_TYPES: string[] =
  "pdf xlsx docx txt rtf csv exe key pps ppt pptx 7z pkg rar gz zip avi mov mp4 mpeg wmv midi mp3 wav wma dmg".split(
    " ",
  );

const TAG_CLASS = /^plausible-(event|revenue)-(.+?)(?:=|--)(.+)$/;
const ANCESTORS_SEARCHED = 3;
const MIDDLE_BUTTON = 1;

interface Tagged {
  name: string;
  props: Props;
  revenue?: Revenue;
}

function tagsOf(element: Element): Tagged | undefined {
  const tags: Record<string, Record<string, string>> = { event: {}, revenue: {} };
  for (const className of Array.from(element.classList)) {
    const [, kind = "", key = "", value = ""] = TAG_CLASS.exec(className) ?? [];
    const group = tags[kind];
    if (group) group[key.toLowerCase() === "name" ? "name" : key] = value.replace(/\+/g, " ");
  }
  const { name, ...props } = tags.event ?? {};
  const { amount, currency } = tags.revenue ?? {};
  return name ? { name, props, revenue: amount && currency ? { amount, currency } : undefined } : undefined;
}

function withAncestors(element: Element): Element[] {
  const line = [element];
  for (let parent = element.parentElement; parent && line.length <= ANCESTORS_SEARCHED; parent = parent.parentElement) {
    line.push(parent);
  }
  return line;
}

/** How reports name the file that a link downloads, if it downloads one of interest. */
function downloadOf(link: HTMLAnchorElement, fileTypes: string[]): string | undefined {
  const isListed = (name: string): boolean =>
    fileTypes.some((type) => name.toLowerCase().endsWith(`.${type.toLowerCase()}`));
  const wantsEveryFile = DEFAULT_FILE_TYPES.every((type) => fileTypes.includes(type));
  const isMarked = link.hasAttribute("download") && (wantsEveryFile || isListed(link.download));
  // A blob's address is random, and a data address is the file itself.
  if (/^(blob|data):/.test(link.href)) return isMarked ? link.download || "(unnamed)" : undefined;
  return isMarked || isListed(link.pathname) ? link.href.replace(/[?#].*/, "") : undefined;
}

/** Pages save a file by clicking a link that they never put in the document. Such a click reaches no other listener. */
function onDetachedLinks(listener: (event: MouseEvent) => void): void {
  const guarded = (event: MouseEvent): void => attempt(() => listener(event));
  const prototype = HTMLAnchorElement.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const method of ["click", "dispatchEvent"]) {
    const original = prototype[method];
    prototype[method] = function (this: HTMLAnchorElement, ...args): unknown {
      if (this.isConnected || !this.hasAttribute("download")) return original?.apply(this, args);
      this.addEventListener("click", guarded);
      const result = original?.apply(this, args);
      this.removeEventListener("click", guarded);
      return result;
    };
  }
}

/** Outbound links, downloads, forms and elements tagged by class. A click or a submit gives one event at most. */
export function captureInteractions(options: Options, track: Track): void {
  const { outboundLinks, fileDownloads, formSubmissions, taggedEvents } = options;
  const fileTypes = (typeof fileDownloads === "object" && fileDownloads.fileExtensions) || DEFAULT_FILE_TYPES;
  const findTags = (line: Element[]): Tagged | undefined => (taggedEvents ? line.map(tagsOf).find(Boolean) : undefined);

  function onClick({ type, button, target }: MouseEvent): void {
    if (type === "auxclick" && button !== MIDDLE_BUTTON) return;
    const line = withAncestors(target as Element);
    const link = (target as Element).closest("a");
    // In SVG, href is an object.
    const url = typeof link?.href === "string" ? link.href : "";
    const tagged = findTags(line);
    if (tagged) {
      if (line.some((element) => element instanceof HTMLFormElement)) return;
      return void track(tagged.name, { props: url ? { ...tagged.props, url } : tagged.props, revenue: tagged.revenue });
    }
    if (outboundLinks && link?.host && link.host !== location.host) {
      return void track("Outbound Link: Click", { props: { url } });
    }
    const file = fileDownloads && link && url && downloadOf(link, fileTypes);
    if (file) track("File Download", { props: { url: file } });
  }

  on("click auxclick", onClick);
  if (fileDownloads) attempt(() => onDetachedLinks(onClick));

  on("submit", ({ target }) => {
    const form = target as HTMLFormElement;
    const tagged = findTags(withAncestors(form));
    if (tagged) track(tagged.name, tagged);
    else if (formSubmissions && (form.noValidate || form.matches(":valid"))) track("Form: Submission");
  });
}
