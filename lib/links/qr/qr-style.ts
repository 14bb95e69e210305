import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Transaction } from "@/lib/platform/stores/pools";
import { qrStyleChanged } from "../audit-actions";
import { colour } from "./qr-code";
import { PLAIN_QR, type QrLook } from "./qr-svg";

const LOGO_PIXELS = 256;
const MIN_CONTRAST = 3;
const NOT_AN_IMAGE = "Must be a PNG, JPEG or WebP image of at most 500 kB and 16 megapixels, as a data URL";
/** The first bytes of the three formats, in base64. The decoder goes by those, and would read other formats too. */
const IMAGE_URL = /^data:image\/\w+;base64,(iVBORw0KGg|\/9j\/|UklGR)/;

const styleSchema = z.object({ fg: z.string(), bg: z.string(), logo: z.string().nullable() });

export async function loadQrStyle(db: Transaction): Promise<QrLook> {
  return (await db.qrStyle.findFirst({ select: { fg: true, bg: true, logo: true } })) ?? PLAIN_QR;
}

/** Drawn anew, so that nothing but its pixels is kept. */
async function shrinkLogo(dataUrl: string): Promise<string> {
  const { default: sharp } = await import("sharp");
  try {
    const image = sharp(Buffer.from(dataUrl.split(",")[1] ?? "", "base64"), { limitInputPixels: 4096 ** 2 });
    const png = await image
      .rotate()
      .resize(LOGO_PIXELS, LOGO_PIXELS, { fit: "inside" })
      .png({ palette: true })
      .toBuffer();
    return `data:image/png;base64,${png.toString("base64")}`;
  } catch {
    throw fieldError("invalid", "logo", NOT_AN_IMAGE);
  }
}

/** Relative luminance, with the offset that WCAG adds before it compares two colours. */
function lightnessOf(hex: string): number {
  const [red = 0, green = 0, blue = 0] = [...Buffer.from(hex, "hex")].map((value) => (value / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

export const getQrStyle = defineOperation({
  name: "qr_style.get",
  summary: "Get the colours and logo of the organization's QR codes.",
  permission: "links:read",
  input: z.object({}),
  output: styleSchema,
  run: ({ db }) => loadQrStyle(db),
});

export const setQrStyle = defineOperation({
  name: "qr_style.set",
  summary: "Set the colours and logo of the organization's QR codes. Absent fields stay.",
  permission: "links:write",
  input: z.object({
    fg: colour.optional(),
    bg: colour.optional(),
    logo: z.string().max(700_000, NOT_AN_IMAGE).regex(IMAGE_URL, NOT_AN_IMAGE).nullish(),
  }),
  output: styleSchema,
  async orchestrate({ transact, caller: { organizationId } }, given) {
    const newLogo = given.logo && (await shrinkLogo(given.logo));
    return transact(async ({ db, audit }) => {
      const current = await loadQrStyle(db);
      const { fg = current.fg, bg = current.bg } = given;
      if (lightnessOf(bg) / lightnessOf(fg) < MIN_CONTRAST) {
        throw fieldError("invalid", "fg", "Cameras need a code that is clearly darker than its background.");
      }
      const style = { fg, bg, logo: newLogo === undefined ? current.logo : newLogo };
      await db.qrStyle.upsert({ where: { organizationId }, create: { organizationId, ...style }, update: style });
      audit(qrStyleChanged, { metadata: {} });
      return style;
    });
  },
});
