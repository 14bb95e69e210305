"use client";

import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, type ButtonLook } from "./button";

/** The clipboard API is missing on plain HTTP, where many instances are first tried. */
export async function copy(text: string, near: HTMLElement): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const area = Object.assign(document.createElement("textarea"), { value: text });
  near.after(area);
  area.select();
  document.execCommand("copy");
  area.remove();
}

export function CopyButton({
  text,
  label = "Copy",
  size = "small",
  ...look
}: ButtonLook & { text: string; label?: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  return (
    <Button
      {...look}
      size={size}
      onClick={async ({ currentTarget }) => {
        await copy(text, currentTarget);
        setCopied(true);
        setTimeout(() => setCopied(false), 2000);
      }}
    >
      {copied ? <Check aria-hidden /> : <Copy aria-hidden />}
      <span aria-live="polite" className={size === "icon" ? "sr-only" : undefined}>
        {copied ? "Copied" : label}
      </span>
    </Button>
  );
}
