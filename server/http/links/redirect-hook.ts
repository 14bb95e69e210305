import type { StoredLink } from "@/lib/links/link-schema";
import type { Extension, RedirectCookie } from "@/lib/platform/config/extension";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { log } from "@/lib/platform/monitoring/log";

const HOOK_TIME_MS = 50;

export function serializeCookie({ name, value, maxAgeSeconds }: RedirectCookie): string {
  const lifetime = maxAgeSeconds === undefined ? "" : `; Max-Age=${Math.floor(maxAgeSeconds)}`;
  return `${encodeURIComponent(name)}=${encodeURIComponent(value)}; Path=/; HttpOnly; SameSite=Lax${lifetime}`;
}

/** The cookies that the operator's hook wants set. A slow or failing hook sets none and holds nothing up. */
export async function cookiesFromHook(
  hook: NonNullable<Extension["onRedirect"]>,
  link: StoredLink,
  clickId: string | undefined,
  destination: string,
): Promise<string[]> {
  try {
    const answering = hook({ organization_id: link.organizationId, link_id: link.id, click_id: clickId, destination });
    return (await waitAtMost(HOOK_TIME_MS, Promise.resolve(answering)))?.cookies?.map(serializeCookie) ?? [];
  } catch (error) {
    log().warn({ err: error }, "the onRedirect hook failed");
    return [];
  }
}
