import QRCode from "qrcode";
import { z } from "zod";
import { qrContentOf } from "./short-url";

const colour = z.string().regex(/^#?[\da-f]{6}$/i, "Must be a hex colour, such as 1a2b3c");

export const qrOptions = z.object({
  format: z.enum(["svg", "png"]).default("svg"),
  size: z.coerce.number().int().min(64).max(1024).default(512).describe("Width in pixels."),
  level: z.enum(["L", "M", "Q", "H"]).default("M").describe("Error correction."),
  fg: colour.default("000000"),
  bg: colour.default("ffffff"),
});

export const qrImageSchema = z.object({ content_type: z.string(), base64: z.string() });
type QrImage = z.output<typeof qrImageSchema>;

export async function drawQrCode(
  shortUrl: string,
  { format, size, level, fg, bg }: z.output<typeof qrOptions>,
): Promise<QrImage> {
  const options = { width: size, margin: 2, errorCorrectionLevel: level, color: { dark: fg, light: bg } };
  const content = qrContentOf(shortUrl);
  if (format === "png")
    return { content_type: "image/png", base64: (await QRCode.toBuffer(content, options)).toString("base64") };
  return { content_type: "image/svg+xml", base64: btoa(await QRCode.toString(content, { ...options, type: "svg" })) };
}

export function qrResponse({ content_type, base64 }: QrImage, headers: Record<string, string> = {}): Response {
  return new Response(Buffer.from(base64, "base64"), { headers: { "content-type": content_type, ...headers } });
}
