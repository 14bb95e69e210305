import type { Purpose } from "./purposes";

export interface Crawler {
  /** As it calls itself in its user agent. */
  name: string;
  operator: string;
  purpose: Purpose;
  /** The source, as reports name it, of the visits that its reading brings. */
  source?: string;
}

type Group = [operator: string, purpose: Purpose, names: string, source?: string];

const GROUPS: Group[] = [
  ["OpenAI", "ai_training", "GPTBot", "ChatGPT"],
  ["OpenAI", "ai_search", "OAI-SearchBot", "ChatGPT"],
  ["OpenAI", "ai_assistant", "ChatGPT-User", "ChatGPT"],
  ["Anthropic", "ai_training", "ClaudeBot anthropic-ai", "Claude"],
  ["Anthropic", "ai_search", "Claude-SearchBot", "Claude"],
  ["Anthropic", "ai_assistant", "Claude-User", "Claude"],
  ["Perplexity", "ai_search", "PerplexityBot", "Perplexity"],
  ["Perplexity", "ai_assistant", "Perplexity-User", "Perplexity"],
  ["Mistral", "ai_assistant", "MistralAI-User", "Mistral"],
  ["Google", "ai_assistant", "Gemini-Deep-Research Google-Agent GoogleAgent", "Google Gemini"],
  ["Google", "ai_assistant", "Google-NotebookLM", "NotebookLM"],
  ["Google", "ai_training", "Google-CloudVertexBot"],
  ["Google", "search", "Googlebot Storebot-Google", "Google"],
  ["Google", "advertising", "AdsBot-Google Mediapartners-Google"],
  ["Google", "other", "GoogleOther Google-InspectionTool FeedFetcher-Google"],
  ["Microsoft", "search", "bingbot msnbot", "Bing"],
  ["Microsoft", "preview", "BingPreview"],
  ["Apple", "search", "Applebot"],
  ["DuckDuckGo", "search", "DuckDuckBot", "DuckDuckGo"],
  ["DuckDuckGo", "ai_search", "DuckAssistBot", "Duck.ai"],
  ["Yandex", "search", "YandexBot YandexImages", "Yandex"],
  ["Baidu", "search", "Baiduspider", "Baidu"],
  ["Yahoo", "search", "Slurp", "Yahoo!"],
  ["Naver", "search", "Yeti", "Naver"],
  ["Seznam", "search", "SeznamBot", "Seznam"],
  ["Huawei", "search", "PetalBot", "Petal Search"],
  ["Qwant", "search", "Qwantbot", "Qwant"],
  ["Mojeek", "search", "MojeekBot", "Mojeek"],
  ["Kagi", "search", "Kagibot", "Kagi"],
  ["You.com", "ai_search", "YouBot", "You.com"],
  ["Meta", "ai_training", "meta-externalagent FacebookBot", "Meta AI"],
  ["Meta", "ai_search", "meta-webindexer", "Meta AI"],
  ["Meta", "ai_assistant", "meta-externalfetcher", "Meta AI"],
  ["Amazon", "ai_training", "Amazonbot"],
  ["Amazon", "ai_assistant", "NovaAct"],
  ["ByteDance", "ai_training", "Bytespider", "Doubao"],
  ["Common Crawl", "ai_training", "CCBot"],
  ["Cohere", "ai_training", "cohere-ai cohere-training-data-crawler"],
  ["Allen Institute", "ai_training", "AI2Bot"],
  ["Diffbot", "ai_training", "Diffbot"],
  ["Telegram", "preview", "TelegramBot", "Telegram"],
  ["Meta", "preview", "facebookexternalhit", "Facebook"],
  ["X", "preview", "Twitterbot", "Twitter"],
  ["LinkedIn", "preview", "LinkedInBot", "LinkedIn"],
  ["Slack", "preview", "Slackbot", "Slack"],
  ["Discord", "preview", "Discordbot", "Discord"],
  ["Pinterest", "preview", "Pinterestbot", "Pinterest"],
  ["Ahrefs", "seo", "AhrefsBot"],
  ["Semrush", "seo", "SemrushBot"],
  ["Majestic", "seo", "MJ12bot"],
  ["Moz", "seo", "DotBot"],
  ["DataForSEO", "seo", "DataForSeoBot"],
  ["Internet Archive", "archive", "archive.org_bot"],
];

const CRAWLERS = new Map<string, Crawler>(
  GROUPS.flatMap(([operator, purpose, names, source]) =>
    names.split(" ").map((name) => [name.toLowerCase(), { name, operator, purpose, source }] as const),
  ),
);

const NAME = new RegExp(String.raw`\b(?:${[...CRAWLERS.keys()].join("|").replaceAll(".", "\\.")})\b`, "i");

export const OTHER_BOTS: Crawler = { name: "Other bots", operator: "Unknown", purpose: "other" };

export function crawlerNamed(name: string): Crawler {
  return CRAWLERS.get(name.toLowerCase()) ?? OTHER_BOTS;
}

/** The crawler that a user agent claims to be. Some go on to name those that they resemble, so the first name counts. */
export function crawlerOf(userAgent: string): Crawler | undefined {
  return CRAWLERS.get(NAME.exec(userAgent)?.[0].toLowerCase() ?? "");
}
