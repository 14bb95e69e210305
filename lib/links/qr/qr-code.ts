import QRCode from "qrcode";
import { z } from "zod";
import { flagInput } from "@/lib/platform/operations/query-input";
import { QR_MARGIN, type QrLook, qrContentOf, qrSvg } from "./qr-svg";

export const colour = z
  .string()
  .regex(/^#?[\da-f]{6}$/i, "Must be a hex colour, such as 1a2b3c")
  .overwrite((text) => text.replace("#", ""));

export const qrOptions = z.object({
  format: z.enum(["svg", "png"]).default("svg"),
  size: z.coerce.number().int().min(64).max(1024).default(512).describe("Width in pixels."),
  level: z.enum(["L", "M", "Q", "H"]).default("M").describe("Error correction."),
  fg: colour.optional().describe("The organization's own when absent, as is bg."),
  bg: colour.optional(),
  logo: flagInput.default(true).describe("False leaves the organization's logo out."),
});

type QrOptions = z.output<typeof qrOptions>;

export const qrImageSchema = z.object({ content_type: z.string(), base64: z.string() });
type QrImage = z.output<typeof qrImageSchema>;

async function drawPng(shortUrl: string, look: QrLook, { size, level }: QrOptions): Promise<Buffer> {
  if (!look.logo) {
    const color = { dark: look.fg, light: look.bg };
    return QRCode.toBuffer(qrContentOf(shortUrl), {
      width: size,
      margin: QR_MARGIN,
      errorCorrectionLevel: level,
      color,
    });
  }
  const { default: sharp } = await import("sharp");
  return sharp(Buffer.from(qrSvg(shortUrl, look, size)))
    .png()
    .toBuffer();
}

export async function drawQrCode(shortUrl: string, style: QrLook, options: QrOptions): Promise<QrImage> {
  const { format, size, level, fg = style.fg, bg = style.bg } = options;
  const look = { fg, bg, logo: options.logo ? style.logo : null };
  if (format === "svg") return { content_type: "image/svg+xml", base64: btoa(qrSvg(shortUrl, look, size, level)) };
  return { content_type: "image/png", base64: (await drawPng(shortUrl, look, options)).toString("base64") };
}

export function qrResponse({ content_type, base64 }: QrImage, headers: Record<string, string> = {}): Response {
  return new Response(Buffer.from(base64, "base64"), { headers: { "content-type": content_type, ...headers } });
}
