const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:?\d\d)`;

// Each is anchored and admits no quote, so none can reach into a request's own text.
const PREFIXES = [
  // docker compose logs
  String.raw`[\w.-]+ +\| (?:${ISO_TIME} )?`,
  // syslog and journalctl
  String.raw`(?:<\d+>)?(?:[A-Z][a-z]{2} [ \d]\d [\d:]{8}|${ISO_TIME}) [\w.-]+ [\w./-]+(?:\[\d+\])?: `,
  // Kubernetes' files, and logs --timestamps
  `${ISO_TIME} (?:std(?:out|err) F )?`,
];
const PREFIX = new RegExp(`^(?:${PREFIXES.join("|")})`);

function dockerEntryOf(line: string): string | undefined {
  try {
    return String(JSON.parse(line).log).trim();
  } catch {
    return undefined;
  }
}

/** What the web server wrote, if a container runtime or syslog has wrapped it. */
export function unwrapLine(line: string): string | undefined {
  if (line.startsWith('{"log":')) return dockerEntryOf(line);
  const prefix = PREFIX.exec(line)?.[0];
  return prefix && line.slice(prefix.length);
}
