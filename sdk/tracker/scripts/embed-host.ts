// Loaded by a page that embeds a dashboard. It makes each frame as high as the dashboard in it says that it is.

const frames = (): HTMLIFrameElement[] => Array.from(document.querySelectorAll("iframe[plausible-embed]"));

addEventListener("message", ({ source, data }) => {
  const frame = frames().find(({ contentWindow }) => contentWindow === source);
  if (frame && data?.type === "gatehouse:height" && data.height > 0) frame.style.height = `${Number(data.height)}px`;
});

// For frames that were ready before this script was.
for (const frame of frames()) frame.contentWindow?.postMessage({ type: "gatehouse:measure" }, "*");

// Plausible's WordPress plugin takes the lack of this for a content blocker's work.
Object.assign(window, { plausibleEmbedLoaded: true });

export {};
