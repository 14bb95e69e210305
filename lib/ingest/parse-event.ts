import { z } from "zod";
import { normalizeDomain } from "@/lib/sites/domain";

export interface ParsedEvent {
  name: string;
  url: URL;
  domains: string[];
  referrer: string;
}

export type EventErrors = Record<string, string[] | undefined>;

const eventSchema = z.object({
  event_name: z.string("can't be blank").min(1, "can't be blank").max(120, "should be at most 120 character(s)"),
  url: z.string("is required").max(2000, "must be a valid url").refine(URL.canParse, "must be a valid url"),
  domain: z.string().min(1, "can't be blank").optional(),
  referrer: z.string().catch(""),
});

/** Reads an Events API body, whose fields have a short and a long name. */
export function parseEvent(body: Record<string, unknown>): ParsedEvent | { errors: EventErrors } {
  const parsed = eventSchema.safeParse({
    event_name: body.n ?? body.name,
    url: body.u ?? body.url,
    domain: body.d ?? body.domain,
    referrer: body.r ?? body.referrer,
  });
  if (!parsed.success) return { errors: z.flattenError(parsed.error).fieldErrors };
  const { event_name, domain, referrer } = parsed.data;
  const url = new URL(parsed.data.url);
  const domains = [...new Set((domain ?? url.hostname).split(",").map(normalizeDomain))];
  return { name: event_name.toWellFormed(), url, domains, referrer: referrer.slice(0, 2000) };
}
