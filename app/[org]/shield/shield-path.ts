export function shieldPath(slug: string, domain: string): string {
  return `/${slug}/shield/${encodeURIComponent(domain)}`;
}
