import { type RefObject, useEffect, useRef } from "react";

interface FormEdits {
  ref: RefObject<HTMLFormElement | null>;
  noteInput(): void;
  noteSaved(): void;
  /** False again once a change has been typed back to what it was. */
  isEdited(): boolean;
}

/** Fields without a name count too, since a form may keep their values in its own state. */
function contentsOf(form: HTMLFormElement | null): string {
  const fields = form?.querySelectorAll<HTMLInputElement>("input:not([type=hidden]), select, textarea") ?? [];
  return JSON.stringify([...fields].map(({ value, checked }) => [value, checked]));
}

/** Follows whether the user has changed a form since it was shown or last saved. */
export function useFormEdits(): FormEdits {
  const ref = useRef<HTMLFormElement>(null);
  const saved = useRef("");
  const wasTypedIn = useRef(false);
  useEffect(() => {
    saved.current = contentsOf(ref.current);
  }, []);
  return {
    ref,
    noteInput(): void {
      wasTypedIn.current = true;
    },
    noteSaved(): void {
      saved.current = contentsOf(ref.current);
      wasTypedIn.current = false;
    },
    isEdited: () => wasTypedIn.current && contentsOf(ref.current) !== saved.current,
  };
}
