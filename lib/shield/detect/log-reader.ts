import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Address, parseAddressRange, subscriberOf } from "@/lib/platform/network/address";
import { storableText } from "@/lib/platform/text/user-text";
import type { AddressPolicy } from "../address-policy";
import type { LoggedRequest } from "../logs/logged-request";
import { parseLogLine } from "../logs/parse-line";
import { type Classified, classify, type Sensitivity } from "./classify";
import type { Strike } from "./judge";

/** What one line adds to the record of an address that could be banned. Without a strike, it is a success. */
export interface Observation {
  /** What a ban would name. */
  subscriber: string;
  time: number;
  offence?: { strike: Strike; client: Address };
}

interface Sender {
  client?: Address;
  /** Absent for an address that is never banned. */
  subscriber?: string;
  isProxy?: boolean;
}

const MAX_GOOD_PATHS = 1000;

/** A copy, because a slice of a string keeps the whole chunk that it was cut from alive. */
function detached(text: string, maxLength: number): string {
  return Buffer.from(storableText(text.slice(0, maxLength))).toString();
}

/** Turns the lines of one batch into observations, in memory that does not grow with the number of addresses. */
export class LogReader {
  readonly counts = { accepted: 0, skipped: 0, unresolved: 0 };
  readonly goodPaths: Map<string, number> = new Map();
  /** Only those who have offended in this batch, so that other lines cost no address parsing. */
  private readonly offenders = new LRUCache<string, Sender>({ max: 20_000 });
  private readonly repeats = new LRUCache<string, number>({ max: 20_000 });

  constructor(
    private readonly sensitivity: Sensitivity,
    private readonly policy: AddressPolicy,
  ) {}

  read(lines: string[]): Observation[] {
    const observations: Observation[] = [];
    for (const untrimmed of lines) {
      const line = untrimmed.trim();
      if (!line) continue;
      const request = parseLogLine(line);
      this.counts[request ? "accepted" : "skipped"]++;
      const classified = request && classify(request, this.sensitivity);
      const observation =
        classified && (classified.kind === "success" ? this.success(request) : this.offence(line, request, classified));
      if (observation) observations.push(observation);
    }
    return observations;
  }

  private success({ hops, time, target }: LoggedRequest): Observation | undefined {
    const [path = ""] = target.split("?", 1);
    const count = this.goodPaths.get(path);
    if (count) this.goodPaths.set(path, count + 1);
    else if (this.goodPaths.size < MAX_GOOD_PATHS && path.startsWith("/")) this.goodPaths.set(detached(path, 300), 1);
    const subscriber = this.offenders.peek(hops)?.subscriber;
    return subscriber ? { subscriber, time } : undefined;
  }

  private offence(line: string, request: LoggedRequest, { kind, path }: Classified): Observation | undefined {
    const { client, subscriber, isProxy } = this.senderOf(request.hops);
    if (isProxy) this.counts.unresolved++;
    if (!client || !subscriber) return;
    const { time, status, method, target, userAgent } = request;
    const strike = {
      id: this.idOf(line),
      time,
      kind,
      status,
      path: detached(path, 200),
      request: detached(`${method} ${target}`.trim(), 200),
      userAgent: userAgent && detached(userAgent, 200),
    };
    return { subscriber, time, offence: { strike, client } };
  }

  /** Equal lines within a batch are separate requests; the same lines in a later batch are a repeat. */
  private idOf(line: string): string {
    const digest = hash("sha1", line, "base64url").slice(0, 12);
    const occurrence = (this.repeats.get(digest) ?? 0) + 1;
    this.repeats.set(digest, occurrence);
    return digest + occurrence;
  }

  private senderOf(hops: string): Sender {
    const known = this.offenders.get(hops);
    if (known) return known;
    const client = this.policy.clientOf(hops) ?? undefined;
    const subscriber = client && subscriberOf(client);
    const range = subscriber && parseAddressRange(subscriber);
    const sender =
      range && !this.policy.protectionOf(range)
        ? { client, subscriber }
        : { isProxy: client && this.policy.isProxy(client) };
    this.offenders.set(detached(hops, 1000), sender);
    return sender;
  }
}
