import { storableText } from "@/lib/platform/text/user-text";
import { endsInAddress } from "./fields";
import type { LoggedRequest } from "./logged-request";
import { ownFormatParser } from "./own-format";
import { parseCombined } from "./parse-combined";
import { type Fields, isLogpush, LOGPUSH_FIELDS, parseObject, requestInObject } from "./parse-json";
import { parseEnvoy, parseHaproxy, parseLoadBalancer, parseProxyManager } from "./parse-proxies";
import { w3cParser } from "./parse-w3c";
import { messageIn, type Unwrapped, withoutPrefix } from "./unwrap-line";

export const LOG_LIMITS = { bytes: 2 ** 30, lineLength: 65_536 };

const YEAR_2100 = Date.UTC(2100, 0);
const MAX_WRAPPINGS = 3;
const W3C_DIRECTIVE = /^#(Fields|Version|Software|Date|Start-Date|End-Date|Remark): ?(.{0,2000})/;

/** What a site has said, or earlier batches have shown, about its log. */
export interface LogKnowledge {
  logFormat?: string | null;
  seenFormats?: string[];
  w3cFields?: string | null;
}

type Parser = (line: string) => LoggedRequest | null;

function isWhole(request: LoggedRequest | null | undefined): request is LoggedRequest {
  return Boolean(request && request.time > 0 && request.time < YEAR_2100 && endsInAddress(request.hops));
}

/** Reads the lines of one log. Each says for itself which format it is in. */
export class LogParser {
  readonly seenFormats: Set<string>;
  readonly missingLogpushFields: Set<string> = new Set();
  w3cFields: string | null = null;
  private parseW3c?: Parser;
  private readonly parseOwn?: Parser;

  constructor({ logFormat, seenFormats, w3cFields }: LogKnowledge = {}) {
    this.seenFormats = new Set(seenFormats);
    if (logFormat) this.parseOwn = ownFormatParser(logFormat);
    if (w3cFields) this.readDirective(`#Fields: ${w3cFields}`);
  }

  /** Whether this is a line of a W3C header, which is no request but may name the columns of those that follow. */
  readDirective(line: string): boolean {
    const [, name, value = ""] = (line[0] === "#" && W3C_DIRECTIVE.exec(line)) || [];
    if (name === "Fields") [this.w3cFields, this.parseW3c] = [storableText(value), w3cParser(value)];
    return name !== undefined;
  }

  /** Null for a line that is in no format, or that could be read in two ways. */
  parse(line: string): LoggedRequest | null {
    if (line.length > LOG_LIMITS.lineLength) return null;
    let inner: Unwrapped | undefined = { line };
    for (let depth = 0; inner && depth <= MAX_WRAPPINGS; depth++) {
      const object: Fields | null = inner.line[0] === "{" ? parseObject(inner.line) : null;
      const request = this.parseOwn?.(inner.line) ?? (object ? this.parseJson(object) : this.parseText(inner));
      if (isWhole(request)) {
        if (!request.isAssumed) this.seenFormats.add(request.format);
        return request;
      }
      inner = object ? messageIn(object) : withoutPrefix(inner.line);
    }
    return null;
  }

  private parseJson(object: Fields): LoggedRequest | null {
    if (isLogpush(object)) {
      for (const name of LOGPUSH_FIELDS) if (!(name in object)) this.missingLogpushFields.add(name);
    }
    return requestInObject(object);
  }

  private parseText({ line, zone }: Unwrapped): LoggedRequest | null | undefined {
    // A line that a scanner has bent out of the site's own format must not get a second reading.
    if (this.parseOwn) return null;
    return (
      parseCombined(line, this.seenFormats) ??
      parseHaproxy(line, zone) ??
      parseProxyManager(line) ??
      parseEnvoy(line) ??
      parseLoadBalancer(line) ??
      this.parseW3c?.(line)
    );
  }
}
