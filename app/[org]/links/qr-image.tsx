import Image from "next/image";
import type { ReactNode } from "react";
import { type QrLook, qrSvg } from "@/lib/links/qr/qr-svg";

/** About what a code holds at the highest error correction. */
const MAX_LENGTH = 1200;

export function QrImage({ shortUrl, look, size }: { shortUrl: string; look: QrLook; size: number }): ReactNode {
  if (new Blob([shortUrl]).size > MAX_LENGTH) return null;
  const src = `data:image/svg+xml;base64,${btoa(qrSvg(shortUrl, look, size))}`;
  return (
    <Image
      src={src}
      alt={`QR code of ${shortUrl}`}
      width={size}
      height={size}
      className="mx-auto shrink-0 rounded-lg border"
    />
  );
}
