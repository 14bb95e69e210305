import { useEffect, useEffectEvent } from "react";

/** By lower-case key. They rest while a field, a menu or a dialog has the keyboard. */
export function useShortcuts(actions: Record<string, () => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    const isBusy = (event.target as Element).closest("input, textarea, select, [role=application]");
    const action = actions[event.key.toLowerCase()];
    if (!action || isBusy || document.querySelector("[role=dialog], [role=menu]")) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, []);
}
