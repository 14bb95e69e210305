import { readFile } from "node:fs/promises";
import path from "node:path";
import GithubSlugger from "github-slugger";
import { Marked, type Tokens } from "marked";
import { projectPath } from "@/lib/platform/process/project-path";

export const MANUAL_PATH = "/docs/manual";
const INDEX = "README";

export interface ManualPage {
  title: string;
  html: string;
}

export interface Chapter {
  title: string;
  links: { href: string; label: string }[];
}

/** `topic` is a file under docs/ without its ending. It comes from a URL, so it must not lead out of that folder. */
async function sourceOf(topic: string): Promise<string | undefined> {
  if (!/^(guides\/)?[\w-]{1,60}$/.test(topic)) return undefined;
  return readFile(projectPath("docs", `${topic}.md`), "utf8").catch((error) => {
    if (error.code !== "ENOENT") throw error;
    return undefined;
  });
}

/** Where a link in a topic's file leads in the app. One to a source file leads nowhere there. */
function hrefInApp(topic: string, href: string): string | undefined {
  if (/^(https?:|#)/.test(href)) return href;
  const [, target, anchor] = /^([\w/-]+)\.md(#.*|)$/.exec(path.posix.join(path.posix.dirname(topic), href)) ?? [];
  if (!target) return undefined;
  return target === INDEX ? MANUAL_PATH + anchor : `${MANUAL_PATH}/${target}${anchor}`;
}

/** The files are the project's own, so their HTML is trusted. Headings get the anchors that GitHub gives them. */
export async function readManualPage(topic: string = INDEX): Promise<ManualPage | undefined> {
  const source = await sourceOf(topic);
  if (source === undefined) return undefined;
  const slugger = new GithubSlugger();
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }): string {
        return `<h${depth} id="${slugger.slug(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({ href, tokens }): string {
        const [target, label] = [hrefInApp(topic, href), this.parser.parseInline(tokens)];
        return target ? `<a href="${target}">${label}</a>` : label;
      },
      // The only picture shows the app that the reader is in.
      image: () => "",
    },
  });
  // What scrolls sideways must be reachable by keyboard.
  const html = marked.parse(source, { async: false }).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return { title: /^# (.*)/.exec(source)?.[1] ?? topic, html };
}

/** The manual's navigation is its index: each heading there, with the links below it. */
export async function readChapters(): Promise<Chapter[]> {
  const chapters: Chapter[] = [];
  const marked = new Marked();
  marked.walkTokens(marked.lexer((await sourceOf(INDEX)) ?? ""), (token) => {
    if (token.type === "heading" && token.depth === 2) chapters.push({ title: token.text, links: [] });
    const href = token.type === "link" && hrefInApp(INDEX, token.href);
    if (href) chapters.at(-1)?.links.push({ href, label: (token as Tokens.Link).text });
  });
  return chapters;
}
