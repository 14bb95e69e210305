import { fieldError } from "@/lib/platform/errors";
import type { Link } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { destinationsOf } from "./destination-hosts";
import { keyInPath, keysMeantBy } from "./link-key";
import { storedLink } from "./link-schema";
import { splitShortUrl } from "./short-url";

const MAX_LINKS_FOLLOWED = 10;

async function linkAt(db: Transaction, url: string): Promise<Link | null> {
  const parts = splitShortUrl(new URL(url));
  if (!parts) return null;
  const { domain, path } = parts;
  const exact = keyInPath(path);
  // On the shared host the exact key could be another organization's, so nothing shorter is tried there.
  const keys = [...(exact ? [exact] : []), ...(domain ? keysMeantBy(path) : [])];
  const found = await db.link.findMany({ where: { domain, liveKey: { in: keys } } });
  const [link = null] = keys.flatMap((key) => found.filter(({ liveKey }) => liveKey === key));
  // Where another organization's link leads cannot be seen from here, and it could be changed to lead back.
  if (!domain && !link)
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
    for (const url of destinationsOf(storedLink(link))) {
      const next = await linkAt(db, url);
      if (next?.id === start.id || reached.size > MAX_LINKS_FOLLOWED)
        throw fieldError("invalid", "url", "This destination makes a redirect loop.");
      if (next) reached.set(next.id, next);
    }
  }
}
