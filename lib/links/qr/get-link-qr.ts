import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findLink } from "../find-link";
import { shortUrlOf } from "../short-url";
import { drawQrCode, qrImageSchema, qrOptions } from "./qr-code";
import { loadQrStyle } from "./qr-style";

export const getLinkQr = defineOperation({
  name: "links.qr",
  summary: "A link's QR code, as SVG or PNG.",
  permission: "links:read",
  input: qrOptions.extend({ id: z.uuid() }),
  output: qrImageSchema,
  run: async ({ db }, { id, ...options }) =>
    drawQrCode(shortUrlOf(await findLink(db, id)), await loadQrStyle(db), options),
});
