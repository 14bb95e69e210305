import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { LogParser } from "./logs/parse-line";
import { findShield, policyOf } from "./shield-of";

export const logFormatSchema = z.string().trim().max(4000);

const output = z.object({
  format: z.string(),
  client: z.string().describe("The address that would answer for this request."),
  is_proxy: z.boolean().describe("That address is only a proxy's, so nobody could be banned."),
  time: z.iso.datetime(),
  host: z.string().nullable(),
  request: z.string(),
  status: z.number(),
  referer: z.string().nullable(),
  user_agent: z.string().nullable(),
});

export type ParsedLine = z.output<typeof output>;

export const previewLine = defineOperation({
  name: "shield.preview_line",
  summary: "See how one log line is read, under a given nginx log_format or Apache LogFormat. Nothing is stored.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    line: z.string().trim().min(1).max(10_000),
    log_format: logFormatSchema.nullish().describe("The site's own when absent. Null tries the built-in formats."),
  }),
  output,
  async run(context, { domain, line, log_format }) {
    const shield = await findShield(context, domain);
    const logFormat = log_format === undefined ? shield.logFormat : log_format;
    const request = new LogParser({ ...shield, logFormat }).parse(line);
    const policy = await policyOf(shield);
    const client = request && policy.clientOf(request.hops, request.connectingIpv6);
    if (!request || !client) {
      const why = logFormat ? "This line does not fit the format." : "This line is in no built-in format. Give yours.";
      throw fieldError("invalid", "line", why);
    }
    return {
      format: request.format,
      client: client.toString(),
      is_proxy: policy.isProxy(client),
      time: new Date(request.time).toISOString(),
      host: request.host ?? null,
      request: `${request.method} ${request.target}`.trim(),
      status: request.status,
      referer: request.referer ?? null,
      user_agent: request.userAgent ?? null,
    };
  },
});
