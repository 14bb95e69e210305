import Image from "next/image";
import type { ReactNode } from "react";
import { buttonClasses } from "@/app/_ui/button";
import { DialogButton } from "@/app/_ui/dialog";
import { getLinkQr } from "@/lib/links/get-link-qr";
import type { LinkView } from "@/lib/links/link-schema";
import type { Caller } from "@/lib/platform/operations/caller";

const NETWORKS: Record<string, string> = {
  twitter: "X",
  facebook: "Facebook",
  linkedin: "LinkedIn",
  reddit: "Reddit",
  whatsapp: "WhatsApp",
  email: "Email",
};

export async function ShareDialog({ caller, link }: { caller: Caller; link: LinkView }): Promise<ReactNode> {
  const dataUrl = async (format: "svg" | "png"): Promise<string> => {
    const { content_type, base64 } = await getLinkQr(caller, { id: link.id, format });
    return `data:${content_type};base64,${base64}`;
  };
  const images = { svg: await dataUrl("svg"), png: await dataUrl("png") };
  const button = buttonClasses({ size: "small" });
  return (
    <DialogButton label="QR and share" title="QR code and sharing">
      <Image
        src={images.svg}
        alt={`QR code of ${link.short_url}`}
        width={224}
        height={224}
        className="mx-auto rounded-lg border"
      />
      <div className="mt-3 flex justify-center gap-2">
        {Object.entries(images).map(([format, href]) => (
          <a key={format} href={href} download={`${link.key}.${format}`} className={button}>
            Download {format.toUpperCase()}
          </a>
        ))}
      </div>
      <div className="mt-5 grid grid-cols-3 gap-2 border-t pt-5">
        {Object.entries(link.share_urls).map(([network, href]) => (
          <a key={network} href={href} target="_blank" rel="noreferrer" className={button}>
            {NETWORKS[network]}
          </a>
        ))}
      </div>
    </DialogButton>
  );
}
