"use client";

import { type ReactNode, useState } from "react";
import { type FormProps, PlainForm } from "./plain-form";
import { SudoDialog } from "./sudo-dialog";

export { SubmitButton, useFieldError } from "./plain-form";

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
