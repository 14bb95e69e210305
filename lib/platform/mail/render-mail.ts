import type { Mail } from "./mail";

type Table = NonNullable<Mail["tables"]>[number];

const MUTED = "color:#62626e;font-size:13px";
const BUTTON =
  "display:inline-block;padding:10px 18px;border-radius:8px;background:#4f46e5;color:#fff;font-weight:600;text-decoration:none";

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function htmlRow(cells: string[], tag: "th" | "td"): string {
  const style = `padding:6px 0;border-bottom:1px solid #e6e6eb;${tag === "th" ? MUTED : ""}`;
  const html = cells.map(
    (cell, index) => `<${tag} align="${index === 0 ? "left" : "right"}" style="${style}">${escapeHtml(cell)}</${tag}>`,
  );
  return `<tr>${html.join("")}</tr>`;
}

function htmlTable({ header, rows }: Table): string {
  const body = [htmlRow(header, "th"), ...rows.map((row) => htmlRow(row, "td"))].join("");
  return `<table width="100%" style="border-collapse:collapse;margin:20px 0">${body}</table>`;
}

function htmlLink({ label, url }: { label: string; url: string }, style: string): string {
  return `<a href="${escapeHtml(url)}" style="${style}">${escapeHtml(label)}</a>`;
}

export function renderHtml({ subject, paragraphs, tables = [], action, footer }: Mail): string {
  const blocks = [
    `<h1 style="margin:0 0 16px;font-size:19px">${escapeHtml(subject)}</h1>`,
    ...paragraphs.map((paragraph) => `<p>${escapeHtml(paragraph)}</p>`),
    ...tables.map(htmlTable),
    action && `<p style="margin:24px 0">${htmlLink(action, BUTTON)}</p>`,
    footer && `<p style="${MUTED}">${escapeHtml(footer.text)} ${footer.link ? htmlLink(footer.link, MUTED) : ""}</p>`,
  ];
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(subject)}</title></head>
<body style="margin:0;padding:24px 12px;background:#f9f9fb;color:#17171c;font:15px/1.55 system-ui,sans-serif">
<div style="max-width:520px;margin:auto;padding:28px;border:1px solid #e6e6eb;border-radius:12px;background:#fff">
<p style="margin:0 0 20px;color:#4f46e5;font-weight:700">Gatehouse</p>
${blocks.filter(Boolean).join("\n")}
</div></body></html>`;
}

export function renderText({ paragraphs, tables = [], action, footer }: Mail): string {
  const blocks = [
    ...paragraphs,
    ...tables.map(({ header, rows }) => [header, ...rows].map((row) => row.join(" | ")).join("\n")),
    action && `${action.label}:\n${action.url}`,
    footer?.text,
    footer?.link && `${footer.link.label}: ${footer.link.url}`,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
