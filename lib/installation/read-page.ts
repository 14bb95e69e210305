import { Parser } from "htmlparser2";

export interface ScriptTag {
  url: URL;
  attributes: Record<string, string>;
}

/** What a page's HTML and headers say about its scripts. */
export interface Page {
  url: URL;
  scripts: ScriptTag[];
  /** All inline scripts, run together. */
  code: string;
  policies: string[];
}

export function resolveUrl(text: string, base: URL): URL | undefined {
  return URL.canParse(text, base) ? new URL(text, base) : undefined;
}

export function readPage(url: URL, html: string, policyHeader: string | null): Page {
  const page: Page = { url, scripts: [], code: "", policies: policyHeader?.split(",") ?? [] };
  let base = url;
  let isInScript = false;
  new Parser({
    onopentag(name, attributes) {
      isInScript = name === "script";
      if (name === "base" && attributes.href) base = resolveUrl(attributes.href, url) ?? url;
      if (name === "meta" && attributes["http-equiv"]?.toLowerCase() === "content-security-policy") {
        page.policies.push(attributes.content ?? "");
      }
      const source = isInScript && attributes.src && resolveUrl(attributes.src, base);
      if (source) page.scripts.push({ url: source, attributes });
    },
    ontext(text) {
      if (isInScript) page.code += text;
    },
    onclosetag() {
      isInScript = false;
    },
  }).end(html);
  return page;
}
