"use client";

import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { type FormProps, PlainForm } from "./plain-form";

export { SubmitButton, useFieldError } from "./plain-form";

const SudoDialog = dynamic(async () => (await import("./sudo-dialog")).SudoDialog, { ssr: false });

/** When its action answers `sudo_required`, it asks the user to confirm who they are and then submits again. */
export function Form<T>(props: FormProps<T>): ReactNode {
  const [waiting, setWaiting] = useState<HTMLFormElement | null>(null);
  function retry(): void {
    setWaiting(null);
    waiting?.requestSubmit();
  }
  return (
    <>
      <PlainForm {...props} onSudoRequired={setWaiting} />
      {waiting && <SudoDialog onConfirmed={retry} onClose={() => setWaiting(null)} />}
    </>
  );
}
