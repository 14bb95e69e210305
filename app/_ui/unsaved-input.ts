import { createContext, use, useEffect, useEffectEvent } from "react";

/** Each says whether its form holds input that has not been saved. */
export type UnsavedChecks = Set<() => boolean>;

/** The checks of the forms in the nearest dialog. */
export const DialogChecksContext = createContext<UnsavedChecks | null>(null);

const pageChecks: UnsavedChecks = new Set();

export function holdsUnsavedInput(checks: UnsavedChecks): boolean {
  return [...checks].some((isUnsaved) => isUnsaved());
}

/** Asks the user if there is something to lose. Links and the back button do so by themselves; `router.push` does not. */
export function mayLeavePage(): boolean {
  return !holdsUnsavedInput(pageChecks) || window.confirm("Leave this page and discard what you typed?");
}

function isOtherPage(url: string): boolean {
  const { origin, pathname } = new URL(url);
  return origin === location.origin && pathname !== location.pathname;
}

function guardUnload(event: Event): void {
  if (holdsUnsavedInput(pageChecks)) event.preventDefault();
}

/** Next.js follows a link without unloading the page, so the browser would not ask. */
function guardLink(event: MouseEvent): void {
  const link = (event.target as Element).closest("a");
  const opensElsewhere = event.metaKey || event.ctrlKey || event.shiftKey || link?.target === "_blank";
  if (!link?.href || opensElsewhere || link.hasAttribute("download") || !isOtherPage(link.href)) return;
  if (mayLeavePage()) return;
  event.preventDefault();
  event.stopPropagation();
}

/** Only a browser with the Navigation API lets a page hold up its back button. */
function guardHistory(event: Event): void {
  const { navigationType, destination } = event as Event & { navigationType: string; destination: { url: string } };
  const isLeaving = navigationType === "traverse" && isOtherPage(destination.url);
  if (isLeaving && event.cancelable && !mayLeavePage()) event.preventDefault();
}

/** Adding a listener again does nothing, and without a form they let everything pass. */
function guardPage(): void {
  window.addEventListener("beforeunload", guardUnload);
  window.addEventListener("click", guardLink, { capture: true });
  (window as { navigation?: EventTarget }).navigation?.addEventListener("navigate", guardHistory);
}

/** While `isUnsaved` holds, closing the dialog or leaving the page asks first. */
export function useUnsavedInput(isUnsaved: () => boolean): void {
  const dialogChecks = use(DialogChecksContext);
  const latest = useEffectEvent(isUnsaved);
  useEffect(() => {
    const check = (): boolean => latest();
    guardPage();
    pageChecks.add(check);
    dialogChecks?.add(check);
    return () => {
      pageChecks.delete(check);
      dialogChecks?.delete(check);
    };
  }, [dialogChecks]);
}
