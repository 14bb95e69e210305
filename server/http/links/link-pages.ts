import type { ServerResponse } from "node:http";

// These are all that a link domain ever shows besides redirects. They hold no text from a user.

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

export function sendLinkPage(response: ServerResponse, name: keyof typeof PAGES): void {
  const [status, title, body] = PAGES[name];
  response.writeHead(status, {
    "content-type": "text/html; charset=utf-8",
    "cache-control": "private, no-store",
    "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    "x-robots-tag": "noindex",
  });
  response.end(
    `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>${title}</title><style>${STYLE}</style><main><h1>${title}</h1>${body}</main></html>`,
  );
}
