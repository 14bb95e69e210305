"use client";

import { Search } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../_ui/button";
import { useHydrated } from "../_ui/use-hydrated";
import type { PaletteProps } from "./finder/palette";

const Palette = dynamic(async () => (await import("./finder/palette")).Palette, { ssr: false });

export function SearchButton(props: Omit<PaletteProps, "onClose">): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isReady = useHydrated();
  useEffect(() => {
    function openOnShortcut(event: KeyboardEvent): void {
      if (event.key !== "k" || !(event.metaKey || event.ctrlKey)) return;
      event.preventDefault();
      setOpen(true);
    }
    window.addEventListener("keydown", openOnShortcut);
    return () => window.removeEventListener("keydown", openOnShortcut);
  }, []);
  return (
    <>
      <Button
        size="small"
        aria-keyshortcuts="Control+K Meta+K"
        disabled={!isReady}
        onClick={() => setOpen(true)}
        className="font-normal text-muted shadow-none disabled:opacity-100 max-md:w-8 max-md:border-0 max-md:px-0 md:w-52 md:justify-start"
      >
        <Search aria-hidden />
        <span className="max-md:sr-only">Find anything</span>
        <kbd aria-hidden className="ml-auto font-sans text-xs max-md:hidden">
          {isReady && /Mac|iP/.test(navigator.platform) ? "⌘K" : "Ctrl K"}
        </kbd>
      </Button>
      {isOpen && <Palette {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
