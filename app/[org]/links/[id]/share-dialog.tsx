import type { ReactNode } from "react";
import { buttonClasses } from "@/app/_ui/button";
import { DialogButton } from "@/app/_ui/dialog";
import type { LinkView } from "@/lib/links/link-schema";
import type { QrLook } from "@/lib/links/qr/qr-svg";
import { QrDesigner } from "./qr-designer";

const NETWORKS: Record<string, string> = {
  twitter: "X",
  facebook: "Facebook",
  linkedin: "LinkedIn",
  reddit: "Reddit",
  whatsapp: "WhatsApp",
  email: "Email",
};

export function ShareDialog({
  slug,
  link,
  look,
  canEdit,
}: {
  slug: string;
  link: LinkView;
  look: QrLook;
  canEdit: boolean;
}): ReactNode {
  const button = buttonClasses({ size: "small" });
  return (
    <DialogButton label="QR and share" title="QR code and sharing">
      <QrDesigner slug={slug} link={link} saved={look} canEdit={canEdit} />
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
