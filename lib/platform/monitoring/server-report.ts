import { z } from "zod";
import { settings } from "../config/settings";
import { readInstanceValue, writeInstanceValue } from "../stores/instance-values";

const KEY = "server-report";

const reportSchema = z.object({
  baseUrl: z.string(),
  host: z.string(),
  trustsProxies: z.boolean(),
  sendsMail: z.boolean(),
  /** What the requests so far have shown to be wrong with the settings. */
  problems: z.array(z.string()),
});

/** A web process's view of its own settings, for `doctor`, whose shell may have quite different ones. */
export type ServerReport = z.output<typeof reportSchema>;

export function describeOwnSettings(problems: string[] = []): ServerReport {
  const { BASE_URL, HOST, TRUSTED_PROXIES, SMTP_URL } = settings();
  return {
    baseUrl: BASE_URL,
    host: HOST,
    trustsProxies: TRUSTED_PROXIES.length > 0,
    sendsMail: Boolean(SMTP_URL),
    problems,
  };
}

export function publishServerReport(problems: string[]): Promise<void> {
  return writeInstanceValue(KEY, describeOwnSettings(problems));
}

/** That of the web process that started, or noticed a problem, last. */
export function readServerReport(): Promise<ServerReport | undefined> {
  return readInstanceValue(KEY, reportSchema);
}
