"use client";

import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from "react";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";

const PAUSE_MS = 300;

interface TypedInputProps extends ComponentProps<"input"> {
  value: string;
  onSettle(value: string): void;
}

/** Reports its text when typing pauses, and follows `value` when that is changed from elsewhere. */
export function TypedInput({ value, onSettle, ...input }: TypedInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const settle = useRef(onSettle);
  useEffect(() => {
    settle.current = onSettle;
  });
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => settle.current(draft), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft]);
  function finish(): void {
    if (draft !== undefined && draft.trim() !== value.trim()) onSettle(draft);
    setDraft(undefined);
  }
  return (
    <input
      {...input}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={finish}
      className={INPUT_CLASSES}
    />
  );
}
