import QRCode from "qrcode";

// Pages draw with this too, so it uses nothing of the server's.

export interface QrLook {
  /** Six hex digits. */
  fg: string;
  bg: string;
  /** A PNG, as a data URL. */
  logo: string | null;
}

export const PLAIN_QR: QrLook = { fg: "000000", bg: "ffffff", logo: null };
export const QR_MARGIN = 2;

/** Of the code's width. The area that it hides is well within what the highest error correction restores. */
const LOGO_SHARE = 0.26;

/** Marks a click as a scan. */
export function qrContentOf(shortUrl: string): string {
  return `${shortUrl}?qr=1`;
}

export function qrSvg(
  shortUrl: string,
  { fg, bg, logo }: QrLook,
  pixels: number,
  level: "L" | "M" | "Q" | "H" = "M",
): string {
  const { size, data } = QRCode.create(qrContentOf(shortUrl), { errorCorrectionLevel: logo ? "H" : level }).modules;
  const squares = [...data].map((isDark, at) => (isDark ? `M${at % size} ${Math.floor(at / size)}h1v1h-1z` : ""));
  const square = (start: number): string =>
    `x="${start}" y="${start}" width="${size - 2 * start}" height="${size - 2 * start}"`;
  const logoStart = Math.ceil((size * (1 - LOGO_SHARE)) / 2);
  const width = size + 2 * QR_MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${pixels}" height="${pixels}" viewBox="${-QR_MARGIN} ${-QR_MARGIN} ${width} ${width}" shape-rendering="crispEdges">`,
    `<rect ${square(-QR_MARGIN)} fill="#${bg}"/><path fill="#${fg}" d="${squares.join("")}"/>`,
    logo ? `<rect ${square(logoStart)} fill="#${bg}"/><image ${square(logoStart + 0.5)} href="${logo}"/>` : "",
    "</svg>",
  ].join("");
}
