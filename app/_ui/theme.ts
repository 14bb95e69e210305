export const THEME_COOKIE = "gatehouse.theme";

export type Theme = "system" | "light" | "dark";

/** Kept in a cookie, so that the server paints the next page in the right colours from the start. */
export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP.
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=31536000; samesite=lax`;
}
