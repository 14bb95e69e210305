import { isBot } from "@/lib/ingest/enrich/user-agent";
import { type Crawler, crawlerOf, OTHER_BOTS } from "../crawlers/known-crawlers";
import { detached, remembering } from "../detect/detached";

export interface Agent {
  text: string;
  crawler?: Crawler;
  isBrowser: boolean;
}

export type AgentReader = (userAgent: string) => Agent;

/** One for each log, so that its lines share their agents. */
export function agentReader(): AgentReader {
  return remembering((userAgent) => {
    const text = detached(userAgent, 1000);
    const crawler = crawlerOf(text) ?? (isBot(text) ? OTHER_BOTS : undefined);
    return { text, crawler, isBrowser: !crawler && text.startsWith("Mozilla/") };
  });
}
