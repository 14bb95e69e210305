import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { parseAddress } from "@/lib/platform/network/address";
import type { AddressPolicy } from "../address-policy";
import { withoutQuery } from "../logs/fields";
import { markAfterAgent } from "../logs/layouts";
import { COMBINED_FORMATS, type LoggedRequest } from "../logs/logged-request";
import { type LogKnowledge, LogParser } from "../logs/parse-line";
import { type Classified, classify, isSuccess, type Sensitivity } from "./classify";
import { detached, remembering } from "./detached";
import { FAMILY_LABELS } from "./families";
import { folderOf, type Strike } from "./judge";
import { LogSummary } from "./log-summary";
import { isStaticFile } from "./probes";
import { Sender } from "./sender";

export interface Offence {
  strike: Strike;
  sender: Sender;
  /** Whole, unlike the strike's. */
  userAgent: string;
}

/** What one line adds to its sender's record. Without an offence, it is a success. */
export interface Observation {
  subscriber: string;
  time: number;
  folder?: string;
  offence?: Offence;
}

/** Sees each of the site's requests, whether or not it counts against anyone. */
export interface LogWatcher {
  see(request: LoggedRequest, sender: Sender, line: string): void;
}

interface ParsedLine {
  line: string;
  request: LoggedRequest | null;
  sender: Sender | null;
}

const MAX_GOOD_PATHS = 1000;
const MAX_REMEMBERED = 20_000;

/** Turns the lines of one batch into observations, in memory that does not grow with the number of addresses. */
export class LogReader {
  readonly summary: LogSummary = new LogSummary();
  readonly parser: LogParser;
  readonly watchers: LogWatcher[] = [];
  readonly goodPaths: Map<string, { count: number }> = new Map();
  /** Only their successes matter. */
  private readonly suspects = new LRUCache<string, true>({ max: MAX_REMEMBERED });
  private readonly repeats = new LRUCache<string, number>({ max: MAX_REMEMBERED });
  private readonly senderOfHops = remembering((hops) => this.resolve(hops));
  private readonly otherHostOf = remembering((host) => this.otherHostIn(host));

  constructor(
    private readonly site: Sensitivity & LogKnowledge,
    private readonly policy: AddressPolicy,
  ) {
    this.parser = new LogParser(site);
  }

  /** For those who offended in an earlier batch. */
  suspect(subscribers: string[]): void {
    for (const subscriber of subscribers) this.suspects.set(subscriber, true);
  }

  read(lines: string[]): Observation[] {
    const observations: Observation[] = [];
    for (const parsed of this.parseTogether(lines)) {
      this.summary.lines++;
      const observation = parsed && this.observe(parsed);
      if (observation) observations.push(observation);
    }
    return observations;
  }

  /** A later line may show the layout of an earlier one, so nothing is judged until all are parsed. */
  private parseTogether(lines: string[]): (ParsedLine | undefined)[] {
    const layoutsBefore = this.parser.seenFormats.size;
    const parsed = lines.map((line) => this.parse(line.trim()));
    if (this.parser.seenFormats.size === layoutsBefore) return parsed;
    return parsed.map((one) => (one?.request && COMBINED_FORMATS.has(one.request.format) ? this.parse(one.line) : one));
  }

  /** Undefined for a blank line or a header. */
  private parse(line: string): ParsedLine | undefined {
    if (!line || this.parser.readDirective(line)) return undefined;
    const request = this.parser.parse(line);
    const sender = request && this.senderOf(request);
    const mark = request && sender && markAfterAgent(request, sender.isProxy);
    if (mark) this.parser.seenFormats.add(mark);
    return { line, request, sender };
  }

  private observe({ line, request, sender }: ParsedLine): Observation | undefined {
    const { summary } = this;
    if (!request || !sender) return summary.noteSkipped();
    summary.noteAccepted(request, sender);
    const other = request.host && this.otherHostOf(request.host);
    if (other) return summary.noteOtherHost(other.name);
    if (request.requestId && this.occurrenceOf(`request ${request.requestId}`).count > 1) return;

    for (const watcher of this.watchers) watcher.see(request, sender, line);
    const classified = classify(request, this.site);
    if (!classified) return;
    const isProbe = classified.kind in FAMILY_LABELS;
    if (!isProbe && isSuccess(request.status)) this.countGoodPath(request.target);
    if (classified.kind === "success") return this.success(request, sender, classified);
    summary.noteOffence(request, sender, isProbe);
    return this.offence(line, request, sender, classified);
  }

  private countGoodPath(target: string): void {
    const path = withoutQuery(target);
    const known = this.goodPaths.get(path);
    if (known) known.count++;
    else if (this.goodPaths.size < MAX_GOOD_PATHS && path.startsWith("/"))
      this.goodPaths.set(detached(path, 300), { count: 1 });
  }

  private success({ time }: LoggedRequest, { subscriber }: Sender, { path }: Classified): Observation | undefined {
    if (!this.suspects.has(subscriber)) return undefined;
    const folder = isStaticFile(path) ? undefined : folderOf(path);
    return { subscriber, time, folder: folder && detached(folder, 100) };
  }

  private offence(line: string, request: LoggedRequest, sender: Sender, { kind, path }: Classified): Observation {
    const { time, status, method, target } = request;
    const userAgent = detached(request.userAgent ?? "", 1000);
    // Equal lines within a batch are separate requests; the same lines in a later batch are a repeat.
    const { digest, count } = this.occurrenceOf(line);
    const strike = {
      id: digest + count,
      time,
      kind,
      status,
      path: detached(path, 200),
      request: detached(`${method} ${target}`.trim(), 200),
      userAgent: userAgent.length > 200 ? detached(userAgent, 200) : userAgent || undefined,
    };
    this.suspects.set(sender.subscriber, true);
    return { subscriber: sender.subscriber, time, offence: { strike, sender, userAgent } };
  }

  private occurrenceOf(text: string): { digest: string; count: number } {
    const digest = hash("sha1", text, "base64url").slice(0, 12);
    const count = (this.repeats.get(digest) ?? 0) + 1;
    this.repeats.set(digest, count);
    return { digest, count };
  }

  private senderOf({ hops, connectingIpv6 }: LoggedRequest): Sender | null {
    return connectingIpv6 ? this.resolve(hops, connectingIpv6) : this.senderOfHops(hops);
  }

  private resolve(hops: string, connectingIpv6?: string): Sender | null {
    const client = this.policy.clientOf(hops, connectingIpv6);
    return client && new Sender(client, this.policy);
  }

  /** A request for a bare address, or for no name at all, reaches whichever site is the server's default, so it counts. */
  private otherHostIn(logged: string): { name: string } | null {
    if (parseAddress(logged)) return null;
    const name = logged.toLowerCase().replace(/[.,]?(:\d+)?$/, "");
    const isName = name.includes(".") && !parseAddress(name);
    return isName && !this.site.isOwnHost(name) ? { name } : null;
  }
}
