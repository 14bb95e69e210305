const script = document.currentScript as HTMLScriptElement;
const endpoint = script.dataset.api ?? new URL("/api/event", script.src).href;

const pageview = { n: "pageview", u: location.href, d: script.dataset.domain, r: document.referrer || null };

// A plain-text body needs no preflight.
fetch(endpoint, { method: "POST", keepalive: true, body: JSON.stringify(pageview) }).catch(() => {});
