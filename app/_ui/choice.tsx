import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { MenuItem } from "./menu";

export function Key({ children }: { children: string }): ReactNode {
  return (
    <kbd className="min-w-5 rounded border px-1 text-center font-sans text-muted text-xs uppercase leading-4.5">
      {children}
    </kbd>
  );
}

interface ChoiceProps {
  isChosen: boolean;
  shortcut?: string;
  onSelect(): void;
  children: ReactNode;
}

/** One of a menu's alternatives. */
export function Choice({ isChosen, shortcut, onSelect, children }: ChoiceProps): ReactNode {
  return (
    <MenuItem onSelect={onSelect}>
      <span className="flex-1 truncate">{children}</span>
      {isChosen && <Check role="img" aria-label="chosen" />}
      {shortcut && (
        <span aria-hidden className="flex max-sm:hidden">
          <Key>{shortcut}</Key>
        </span>
      )}
    </MenuItem>
  );
}
