import { on } from "./guard";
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

/** Outbound links, downloads, forms and elements tagged by class. A click or a submit gives one event at most. */
export function captureInteractions(options: Options, track: Track): void {
  const { outboundLinks, fileDownloads, formSubmissions, taggedEvents } = options;
  const fileTypes = (typeof fileDownloads === "object" && fileDownloads.fileExtensions) || DEFAULT_FILE_TYPES;
  const findTags = (line: Element[]): Tagged | undefined => (taggedEvents ? line.map(tagsOf).find(Boolean) : undefined);

  on<MouseEvent>("click auxclick", ({ type, button, target }) => {
    if (type === "auxclick" && button !== MIDDLE_BUTTON) return;
    const line = withAncestors(target as Element);
    const link = (target as Element).closest("a");
    // In SVG, href is an object.
    const url = typeof link?.href === "string" ? link.href : "";
    const tagged = findTags(line);
    if (tagged) {
      if (line.some((element) => element instanceof HTMLFormElement)) return;
      return track(tagged.name, { props: url ? { ...tagged.props, url } : tagged.props, revenue: tagged.revenue });
    }
    if (outboundLinks && link?.host && link.host !== location.host) {
      return track("Outbound Link: Click", { props: { url } });
    }
    const file = url.replace(/[?#].*/, "");
    if (fileDownloads && link?.pathname && fileTypes.some((type) => link.pathname.endsWith(`.${type}`))) {
      track("File Download", { props: { url: file } });
    }
  });

  on("submit", ({ target }) => {
    const form = target as HTMLFormElement;
    const tagged = findTags(withAncestors(form));
    if (tagged) track(tagged.name, tagged);
    else if (formSubmissions && (form.noValidate || form.matches(":valid"))) track("Form: Submission");
  });
}
