/** Runs work that may fail, because of what the browser forbids or what the page passed in, without harm to the page. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Listens on the window, to which the document's events bubble. Passive, so it cannot change what a click does. */
export function on<E extends Event>(types: string, listener: (event: E) => void): void {
  for (const type of types.split(" ")) {
    addEventListener(type, (event) => attempt(() => listener(event as E)), { passive: true });
  }
}
