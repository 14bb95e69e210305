export function sitePath(slug: string, domain: string): string {
  return `/${slug}/sites/${encodeURIComponent(domain)}`;
}
