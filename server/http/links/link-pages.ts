import type { ServerResponse } from "node:http";
import type { StoredLink } from "@/lib/links/link-schema";
import { shortUrlOf } from "@/lib/links/short-url";

// These are all that a link domain ever shows besides redirects.

const STYLE = `:root{color-scheme:light dark}body{font:15px/1.5 system-ui,sans-serif;max-width:20rem;margin:22vh auto;padding:0 1rem;text-align:center}
h1{font-size:1.25rem}input,button{box-sizing:border-box;width:100%;margin-top:.6rem;padding:.6rem;font:inherit;border:1px solid #888;border-radius:.5rem}
button{background:#4f46e5;border:0;color:#fff;cursor:pointer}`;

const PASSWORD_FORM = `<form method="post"><input type="password" name="password" aria-label="Password" placeholder="Password" required autofocus><button>Continue</button></form>`;

const PAGES = {
  missing: [404, "Link not found", "<p>Check the address for a typing mistake.</p>"],
  gone: [410, "This link has expired", "<p>Ask whoever shared it for a new one.</p>"],
  removed: [410, "This link has been removed", "<p>The operator of this service has taken it down.</p>"],
  suspended: [410, "This link is not available", "<p>The operator of this service has suspended its owner.</p>"],
  locked: [401, "This link needs a password", PASSWORD_FORM],
  wrongPassword: [401, "This link needs a password", `<p role="alert">That password is wrong.</p>${PASSWORD_FORM}`],
  throttled: [429, "Too many attempts", "<p>Try again in a few minutes.</p>"],
} as const;

function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

function sendPage(response: ServerResponse, status: number, title: string, body: string, head: string = ""): void {
  response.writeHead(status, {
    "content-type": "text/html; charset=utf-8",
    "cache-control": "private, no-store",
    "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    "x-robots-tag": "noindex",
  });
  const heading = escapeHtml(title);
  response.end(
    `<!doctype html><html lang="en"><head><meta name="viewport" content="width=device-width"><title>${heading}</title>${head}<style>${STYLE}</style></head><main><h1>${heading}</h1>${body}</main></html>`,
  );
}

export function sendLinkPage(response: ServerResponse, name: keyof typeof PAGES): void {
  const [status, title, body] = PAGES[name];
  sendPage(response, status, title, body);
}

function linkTo(url: string): string {
  return `<p><a href="${escapeHtml(url)}">Continue</a></p>`;
}

/** Sends a browser on without a Location header. */
export function sendForwardingPage(response: ServerResponse, url: string): void {
  sendPage(response, 200, "Redirecting", linkTo(url), `<meta http-equiv="refresh" content="0;url=${escapeHtml(url)}">`);
}

/** It does not forward, since some bots would follow and show the destination's own preview. */
export function sendPreviewPage(response: ServerResponse, link: StoredLink, url: string): void {
  const title = link.ogTitle ?? link.key;
  const tags = Object.entries({
    "og:type": "website",
    "og:url": shortUrlOf(link),
    "og:title": title,
    "og:description": link.ogDescription,
    "og:image": link.ogImage,
    "twitter:card": link.ogImage ? "summary_large_image" : "summary",
  }).map(([name, content]) =>
    content ? `<meta ${name.startsWith("og:") ? "property" : "name"}="${name}" content="${escapeHtml(content)}">` : "",
  );
  sendPage(response, 200, title, linkTo(url), tags.join(""));
}
