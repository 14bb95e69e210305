"use client";

import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { Disclosure } from "@/app/_ui/disclosure";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { LinkView } from "@/lib/links/link-schema";
import { type QrLook, qrSvg } from "@/lib/links/qr/qr-svg";
import { setQrStyleAction } from "../actions";
import { QrImage } from "../qr-image";

/** Draws any image that the browser can show as a PNG whose longer side has so many pixels. */
async function toPng(source: string, pixels: number): Promise<string> {
  const image = Object.assign(new Image(), { src: source });
  await image.decode();
  const scale = pixels / Math.max(image.width, image.height);
  const size = { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) };
  const canvas = Object.assign(document.createElement("canvas"), size);
  canvas.getContext("2d")?.drawImage(image, 0, 0, size.width, size.height);
  return canvas.toDataURL();
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

export function QrDesigner({
  slug,
  link,
  saved,
  canEdit,
}: {
  slug: string;
  link: LinkView;
  saved: QrLook;
  canEdit: boolean;
}): ReactNode {
  const [look, setLook] = useState(saved);
  const [logoProblem, setLogoProblem] = useState<string>();

  async function download(format: "svg" | "png"): Promise<void> {
    const svg = `data:image/svg+xml;base64,${btoa(qrSvg(link.short_url, look, 1024))}`;
    const href = format === "svg" ? svg : await toPng(svg, 1024);
    Object.assign(document.createElement("a"), { href, download: `${link.key}.${format}` }).click();
  }

  async function chooseLogo(file: File | undefined): Promise<void> {
    if (!file) return;
    const logo = await dataUrlOf(file)
      .then((source) => toPng(source, 256))
      .catch(() => null);
    setLogoProblem(logo ? undefined : "This file could not be read as an image.");
    if (logo) setLook({ ...look, logo });
  }

  const colour = (name: "fg" | "bg", label: string): ReactNode => (
    <TextField
      name={name}
      label={label}
      type="color"
      value={`#${look[name]}`}
      onChange={({ target }) => setLook({ ...look, [name]: target.value.slice(1) })}
    />
  );
  return (
    <Form
      action={() => setQrStyleAction(slug, look)}
      onSuccess={setLook}
      successMessage="All your QR codes now look like this."
    >
      <QrImage shortUrl={link.short_url} look={look} size={224} />
      <div className="flex justify-center gap-2">
        <Button size="small" onClick={() => download("svg")}>
          Download SVG
        </Button>
        <Button size="small" onClick={() => download("png")}>
          Download PNG
        </Button>
      </div>
      <Disclosure title="Colours and logo">
        {colour("fg", "Code")}
        {colour("bg", "Background")}
        <div className="sm:col-span-2">
          <TextField
            name="logo"
            label="Logo"
            type="file"
            accept="image/*"
            className="py-1.5"
            hint={logoProblem}
            optional
            onChange={({ target }) => chooseLogo(target.files?.[0])}
          />
        </div>
        {look.logo && <Button onClick={() => setLook({ ...look, logo: null })}>Remove logo</Button>}
        {canEdit && <SubmitButton>Use for all links</SubmitButton>}
      </Disclosure>
    </Form>
  );
}
