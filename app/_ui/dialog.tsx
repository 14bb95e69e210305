"use client";

import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { createContext, type ReactNode, useRef, useState } from "react";
import { Button, type ButtonLook, buttonClasses } from "./button";
import { classes } from "./classes";
import { DialogChecksContext, holdsUnsavedInput, type UnsavedChecks } from "./unsaved-input";
import { useHydrated } from "./use-hydrated";

export const CloseDialogContext = createContext<(() => void) | null>(null);

interface DialogContent {
  title: string;
  description?: ReactNode;
  wide?: boolean | "very" | "to fit";
  children: ReactNode;
}

function DiscardQuestion({ onKeep, onDiscard }: { onKeep(): void; onDiscard(): void }): ReactNode {
  return (
    <Dialog title="Discard what you typed?" description="It has not been saved." onClose={onKeep}>
      <div className="flex justify-end gap-2">
        <Button onClick={onKeep}>Keep editing</Button>
        <Button variant="danger" onClick={onDiscard}>
          Discard
        </Button>
      </div>
    </Dialog>
  );
}

/** Open for as long as it is rendered. Closing it asks first if a form inside has unsaved input. */
export function Dialog({
  title,
  description,
  wide,
  onClose,
  children,
}: DialogContent & { onClose(): void }): ReactNode {
  const [opener] = useState(() => (typeof document === "undefined" ? null : (document.activeElement as HTMLElement)));
  const [checks] = useState<UnsavedChecks>(() => new Set());
  const [isAsking, setAsking] = useState(false);
  // From then on a click beside it is taken for a slip, which could also cost a secret that is shown only once.
  const wasUsed = useRef(false);
  function noteUse(): void {
    wasUsed.current = true;
  }
  function ignoreSlip(event: Event): void {
    if (wasUsed.current || holdsUnsavedInput(checks)) event.preventDefault();
  }
  return (
    <Radix.Root open onOpenChange={() => (holdsUnsavedInput(checks) ? setAsking(true) : onClose())}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 grid items-start justify-items-center overflow-y-auto bg-black/45 p-3 sm:py-[8vh]">
          <Radix.Content
            {...(!description && { "aria-describedby": undefined })}
            onInputCapture={noteUse}
            onSubmitCapture={noteUse}
            onInteractOutside={ignoreSlip}
            onCloseAutoFocus={() => opener?.focus()}
            className={classes(
              "relative w-full min-w-0 rounded-xl border bg-surface p-5 shadow-xl outline-none",
              wide === "very" ? "max-w-5xl" : wide ? "max-w-3xl" : "max-w-md",
              wide === "to fit" && "w-fit",
            )}
          >
            <Radix.Title className="wrap-anywhere pr-8 font-semibold text-base">{title}</Radix.Title>
            {description && <Radix.Description className="mt-1 text-muted">{description}</Radix.Description>}
            <div className="mt-5">
              <CloseDialogContext value={onClose}>
                <DialogChecksContext value={checks}>{children}</DialogChecksContext>
              </CloseDialogContext>
            </div>
            <Radix.Close
              aria-label="Close"
              className={buttonClasses({ variant: "ghost", size: "icon", className: "absolute top-3.5 right-3.5" })}
            >
              <X aria-hidden />
            </Radix.Close>
            {isAsking && <DiscardQuestion onKeep={() => setAsking(false)} onDiscard={onClose} />}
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
