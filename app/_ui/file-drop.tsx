"use client";

import { Upload } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useHydrated } from "./use-hydrated";

interface FileDropProps extends Omit<ComponentProps<"input">, "onChange"> {
  onFiles(files: File[]): void;
}

/** The input covers the whole box, so dropping and choosing are both the browser's own. */
export function FileDrop({ onFiles, disabled, children, ...input }: FileDropProps): ReactNode {
  return (
    <label className="wrap-anywhere relative grid justify-items-center gap-2 rounded-lg border border-line-strong border-dashed p-8 text-center text-muted outline-accent focus-within:outline-2 hover:bg-subtle">
      <Upload className="size-5" aria-hidden />
      {children}
      <input
        {...input}
        type="file"
        disabled={!useHydrated() || disabled}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Or choosing the same file again, after mending it, would go unnoticed.
          target.value = "";
          if (files.length > 0) onFiles(files);
        }}
        className="absolute inset-0 w-full cursor-pointer opacity-0"
      />
    </label>
  );
}
