import { settings } from "@/lib/platform/config/settings";
import { fieldError } from "@/lib/platform/errors";
import type { Link } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { keyInPath } from "./link-key";
import { storedLink } from "./link-schema";
import { LINK_PATH } from "./short-url";

const MAX_LINKS_FOLLOWED = 10;

function destinationsOf(link: Link): URL[] {
  const urls = [link.url, link.expiredUrl, ...storedLink(link).targets.map(({ url }) => url)];
  return urls.flatMap((url) => (url ? new URL(url) : []));
}

async function linkAt(db: Transaction, { host, hostname, pathname }: URL): Promise<Link | null> {
  const isOnApp = host === new URL(settings().BASE_URL).host && pathname.startsWith(`${LINK_PATH}/`);
  const liveKey = keyInPath(isOnApp ? pathname.slice(LINK_PATH.length) : pathname);
  const domain = isOnApp ? "" : hostname.replace(/\.$/, "");
  const link = liveKey && (isOnApp || domain) ? await db.link.findFirst({ where: { domain, liveKey } }) : null;
  // Where another organization's link leads cannot be seen from here, and it could be changed to lead back.
  if (isOnApp && !link)
    throw fieldError(
      "invalid",
      "url",
      "A destination is a short link that is not one of yours, which could make a redirect loop.",
    );
  return link;
}

/** Follows a saved link through the organization's other links. It throws, and so undoes the save, if it comes back. */
export async function refuseLoops(db: Transaction, start: Link): Promise<void> {
  const reached = new Map([[start.id, start]]);
  for (const link of reached.values()) {
    for (const url of destinationsOf(link)) {
      const next = await linkAt(db, url);
      if (next?.id === start.id || reached.size > MAX_LINKS_FOLLOWED)
        throw fieldError("invalid", "url", "This destination makes a redirect loop.");
      if (next) reached.set(next.id, next);
    }
  }
}
