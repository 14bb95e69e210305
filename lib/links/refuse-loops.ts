import { fieldError } from "@/lib/platform/errors";
import type { Link } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { destinationsOf } from "./destination-hosts";
import { storedLink } from "./link-schema";
import { addressInShortUrl } from "./short-url";

const MAX_LINKS_FOLLOWED = 10;

async function linkAt(db: Transaction, url: string): Promise<Link | null> {
  const address = addressInShortUrl(new URL(url));
  const link = address && (await db.link.findFirst({ where: address }));
  // Where another organization's link leads cannot be seen from here, and it could be changed to lead back.
  if (address?.domain === "" && !link)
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
