import { LRUCache } from "lru-cache";
import { settings } from "@/lib/platform/config/settings";
import { HOUR, MINUTE } from "@/lib/platform/durations";
import { type Address, parseAddress } from "@/lib/platform/network/address";
import { lookUp } from "@/lib/platform/network/dns";
import { isListedAt } from "./crawler-ranges";

/** How an operator lets its crawlers be recognised. */
interface Proof {
  claim: RegExp;
  /** Picks its lists out of CRAWLER_RANGE_URLS. */
  list?: RegExp;
  /** The reverse names of its addresses. */
  host?: RegExp;
  isSearchEngine?: true;
}

const PROOFS: Proof[] = [
  // These run on machines that Google's other lists and names do not cover.
  { claim: /google-?agent|notebooklm|gemini-/i },
  { claim: /google/i, list: /google/, host: /\.(googlebot|google)\.com$/i, isSearchEngine: true },
  { claim: /bingbot|msnbot|bingpreview/i, list: /bing/, host: /\.search\.msn\.com$/i, isSearchEngine: true },
  { claim: /applebot/i, list: /apple/, host: /\.applebot\.apple\.com$/i, isSearchEngine: true },
  { claim: /duckduck/i, list: /duckduck/, isSearchEngine: true },
  { claim: /yandex/i, host: /\.yandex\.(ru|net|com)$/i, isSearchEngine: true },
  { claim: /baiduspider/i, host: /\.(crawl\.baidu\.com|baidu\.jp)$/i, isSearchEngine: true },
  { claim: /gptbot|oai-searchbot|chatgpt-user/i, list: /openai|gptbot|searchbot|chatgpt/ },
  { claim: /claude|anthropic/i, list: /claude|anthropic/ },
  { claim: /perplexity/i, list: /perplexity/ },
  { claim: /amazonbot/i, host: /\.crawl\.amazonbot\.amazon$/i },
  { claim: /ccbot/i, host: /\.crawl\.commoncrawl\.org$/i },
  { claim: /ahrefsbot/i, host: /\.ahrefs\.(com|net)$/i },
];

export type Authenticity = "verified" | "impostor" | "unchecked";

/** How many more addresses may be looked up in DNS. */
export interface Allowance {
  lookUps: number;
}

const confirmedNames = new LRUCache<string, { names?: string[] }, { address: Address }>({
  max: 10_000,
  ttl: 6 * HOUR,
  ignoreFetchAbort: true,
  async fetchMethod(_key, _stale, { context, options }) {
    try {
      return { names: await namesResolvingBothWays(context.address) };
    } catch {
      options.ttl = MINUTE;
      return {};
    }
  },
});

function reverseName(address: Address): string {
  const bytes = address.toByteArray();
  if (address.kind() === "ipv4") return `${bytes.reverse().join(".")}.in-addr.arpa`;
  return `${[...Buffer.from(bytes).toString("hex")].reverse().join(".")}.ip6.arpa`;
}

async function namesResolvingBothWays(address: Address): Promise<string[]> {
  const name = (await lookUp(reverseName(address), "PTR")).find((found) =>
    PROOFS.some(({ host }) => host?.test(found)),
  );
  if (!name) return [];
  const forward = await lookUp(name, address.kind() === "ipv4" ? "A" : "AAAA");
  return forward.some((found) => parseAddress(found)?.toString() === address.toString()) ? [name] : [];
}

async function isNamedUnder(host: RegExp, address: Address, allowance: Allowance): Promise<boolean | undefined> {
  const key = address.toString();
  if (!confirmedNames.has(key) && allowance.lookUps-- <= 0) return undefined;
  const { names } = await confirmedNames.forceFetch(key, { context: { address } });
  return names?.some((name) => host.test(name));
}

/** A list whose URL names no operator, such as a copy of your own, vouches for any of those that publish one. */
function listsOf({ list }: Proof): string[] {
  const isAnybodys = (url: string): boolean => !PROOFS.some((proof) => proof.list?.test(url));
  return list ? settings().CRAWLER_RANGE_URLS.filter((url) => list.test(url) || isAnybodys(url)) : [];
}

function proofFor(userAgent: string): Proof | undefined {
  return PROOFS.find(({ claim }) => claim.test(userAgent));
}

/** Whether a sender is the crawler that it claims to be, by its operator's published addresses or by DNS. */
export async function authenticityOf(
  address: Address,
  claimed: string,
  allowance: Allowance = { lookUps: 1 },
): Promise<Authenticity> {
  const proof = proofFor(claimed);
  if (!proof) return "unchecked";
  const isListed = await isListedAt(listsOf(proof), address);
  const isReal = !isListed && proof.host ? await isNamedUnder(proof.host, address, allowance) : isListed;
  if (isReal === undefined) return "unchecked";
  return isReal ? "verified" : "impostor";
}

/** A search engine whose proof cannot be had gets the benefit of the doubt, since banning one costs a site dearly. */
export async function mayBeRealCrawler(address: Address, userAgent: string): Promise<boolean> {
  const authenticity = await authenticityOf(address, userAgent);
  return authenticity === "verified" || (authenticity === "unchecked" && Boolean(proofFor(userAgent)?.isSearchEngine));
}
