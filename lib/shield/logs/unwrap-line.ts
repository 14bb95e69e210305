import { ISO_TIME } from "./fields";
import type { Fields } from "./parse-json";

const PRIORITY = String.raw`(?:\d+ )?<\d{1,3}>`;
const TAG = String.raw`[\w./-]+(?:\[\d+\])?: `;
const STRUCTURED_DATA = String.raw`(?:-|(?:\[[\w@.-]+(?: [\w.-]+="[^"]*")*\])+)`;

// Each is anchored, and has a shape that no web server's line begins with.
const PREFIXES = [
  // docker compose logs, and kubectl logs --prefix
  String.raw`[\w.-]+ +\| `,
  String.raw`\[pod/[\w./-]+\] `,
  // syslog as RFC 5424 has it
  String.raw`${PRIORITY}1 \S+ \S+ \S+ \S+ \S+ ${STRUCTURED_DATA} \uFEFF?`,
  // the older syslog, with or without a host, and journalctl
  String.raw`(?:${PRIORITY})?(?:[A-Z][a-z]{2} [ \d]?\d [\d:.]{8,15}|${ISO_TIME}) (?:[\w.:-]*[\w] )?${TAG}`,
  `${PRIORITY}(?:${TAG})?`,
  String.raw`[\w./-]+\[\d+\]: `,
  // Kubernetes' files, and logs --timestamps
  `${ISO_TIME} (?:std(?:out|err) F )?`,
];
const PREFIX = new RegExp(`^(?:${PREFIXES.join("|")})`);

export interface Unwrapped {
  line: string;
  /** The offset of the wrapping's own time, such as +0100. */
  zone?: string;
}

/** What the web server wrote, if a container runtime or syslog has put something before it. */
export function withoutPrefix(line: string): Unwrapped | undefined {
  const prefix = PREFIX.exec(line)?.[0];
  if (!prefix) return undefined;
  const zone = /T[\d:.]+([+-]\d\d:?\d\d) /.exec(prefix)?.[1]?.replace(":", "");
  return { line: line.slice(prefix.length).trimStart(), zone };
}

/** The same for the JSON of Docker, journalctl and log shippers. */
export function messageIn({ log, MESSAGE, message }: Fields): Unwrapped | undefined {
  const line = log ?? MESSAGE ?? message;
  return typeof line === "string" ? { line: line.trim() } : undefined;
}
