import { addressesIn } from "../logs/fields";
import type { Format, LoggedRequest } from "../logs/logged-request";
import { LOGPUSH_FIELDS } from "../logs/parse-json";
import { detached } from "./detached";
import type { Sender } from "./sender";

const MAX_NAMED_HOSTS = 5;

const OWN_FORMAT = "Give the site its own log_format, under Shield → Logs and alerts.";
const LOG_THE_CLIENT =
  "Have your server log the client's address: " +
  'in nginx add "$http_x_forwarded_for" after the user agent, in Apache "%{X-Forwarded-For}i". ' +
  "A proxy with a public address must also be among the site's trusted proxies.";

function linesOf(count: number, kind: string = ""): string {
  return `${count.toLocaleString("en")} ${kind}${count === 1 ? "line" : "lines"}`;
}

/** What a log turned out to hold, so that "nobody to ban" is never mistaken for "nothing happened". It names no client. */
export class LogSummary {
  readonly counts = { accepted: 0, skipped: 0, unresolved: 0, probes: 0, other_hosts: 0 };
  readonly formats: Partial<Record<Format, number>> = {};
  /** Blank ones included. */
  lines: number = 0;
  /** Suspicious lines that were too old, or too far ahead, to ban for. */
  untimely: number = 0;
  private firstSkipped: number = 0;
  private readonly otherHosts: Set<string> = new Set();
  private hasBannableClient: boolean = false;
  private hasUnreadAddress: boolean = false;
  private mayHideReferrer: boolean = false;

  noteSkipped(): undefined {
    this.counts.skipped++;
    this.firstSkipped ||= this.lines;
  }

  noteAccepted({ format }: LoggedRequest, sender: Sender): void {
    this.counts.accepted++;
    this.formats[format] = (this.formats[format] ?? 0) + 1;
    this.hasBannableClient ||= !sender.isProxy && !sender.protection;
  }

  noteOtherHost(name: string): undefined {
    this.counts.other_hosts++;
    if (this.otherHosts.size < MAX_NAMED_HOSTS) this.otherHosts.add(detached(name, 100));
  }

  noteOffence({ unread, referer }: LoggedRequest, sender: Sender, isProbe: boolean): void {
    if (isProbe) this.counts.probes++;
    if (sender.isProxy) this.counts.unresolved++;
    if (!unread) return;
    this.hasUnreadAddress ||= sender.isProxy && addressesIn(unread).length > 0;
    this.mayHideReferrer ||= !referer && /https?:\/\/[^\s/]*[a-z]\.[a-z]/i.test(unread);
  }

  warnings(missingLogpushFields: ReadonlySet<string>): string[] {
    const { accepted, skipped, unresolved, other_hosts } = this.counts;
    const warnings = [
      accepted + skipped === 0 && "The log holds no request.",
      skipped > 0 &&
        `${linesOf(skipped)} could not be read, starting with line ${this.firstSkipped}. If such lines are requests: ${OWN_FORMAT}`,
      other_hosts > 0 &&
        `${linesOf(other_hosts)} for other hosts did not count: ${[...this.otherHosts].join(", ")}. If one is this site, add it to the site's log hosts.`,
      unresolved > 0 &&
        `Nobody can be banned for ${linesOf(unresolved, "suspicious ")} with only a proxy's or a private address. ${LOG_THE_CLIENT}`,
      unresolved === 0 &&
        accepted > 0 &&
        !this.hasBannableClient &&
        `Every address here is a proxy's, private, reserved or on the allow-list, so nobody could be banned. ${LOG_THE_CLIENT}`,
      this.hasUnreadAddress && `Extra fields hold an address, which may or may not be the forwarded one. ${OWN_FORMAT}`,
      this.mayHideReferrer && `Extra fields hold a URL, which may or may not be the referrer. ${OWN_FORMAT}`,
      this.formats.envoy &&
        "Envoy's default format has only X-Forwarded-For, which a client can forge unless use_remote_address is on.",
      missingLogpushFields.size > 0 &&
        `The Logpush job lacks ${[...missingLogpushFields].join(", ")}, without which the wrong address may be banned. Have it send: ${LOGPUSH_FIELDS.join(", ")}.`,
      this.untimely > 0 &&
        `Nobody is banned for ${linesOf(this.untimely, "suspicious ")} more than an hour old or ahead of the clock. A time without a zone is read as UTC.`,
    ];
    return warnings.filter((warning) => typeof warning === "string");
  }
}
