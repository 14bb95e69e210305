"use client";

import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { createContext, type ReactNode, useState } from "react";
import { Button, type ButtonLook, buttonClasses } from "./button";
import { classes } from "./classes";
import { useHydrated } from "./use-hydrated";

export const CloseDialogContext = createContext<(() => void) | null>(null);

interface DialogContent {
  title: string;
  description?: ReactNode;
  wide?: boolean | "very";
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({
  title,
  description,
  wide,
  onClose,
  children,
}: DialogContent & { onClose(): void }): ReactNode {
  const [opener] = useState(() => (typeof document === "undefined" ? null : (document.activeElement as HTMLElement)));
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 grid items-start justify-items-center overflow-y-auto bg-black/45 p-3 sm:py-[8vh]">
          <Radix.Content
            {...(!description && { "aria-describedby": undefined })}
            onCloseAutoFocus={() => opener?.focus()}
            className={classes(
              "relative w-full min-w-0 rounded-xl border bg-surface p-5 shadow-xl outline-none",
              wide === "very" ? "max-w-5xl" : wide ? "max-w-3xl" : "max-w-md",
            )}
          >
            <Radix.Title className="wrap-anywhere pr-8 font-semibold text-base">{title}</Radix.Title>
            {description && <Radix.Description className="mt-1 text-muted">{description}</Radix.Description>}
            <div className="mt-5">
              <CloseDialogContext value={onClose}>{children}</CloseDialogContext>
            </div>
            <Radix.Close
              aria-label="Close"
              className={buttonClasses({ variant: "ghost", size: "icon", className: "absolute top-3.5 right-3.5" })}
            >
              <X aria-hidden />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** A button that opens a dialog. A form inside closes it on success. */
export function DialogButton({
  label,
  variant,
  size,
  className,
  ...content
}: DialogContent & ButtonLook & { label: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...{ variant, size, className }} disabled={!useHydrated()} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <Dialog {...content} onClose={() => setOpen(false)} />}
    </>
  );
}
