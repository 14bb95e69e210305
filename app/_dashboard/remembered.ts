/** Storage throws in a frame whose browser blocks third-party data, and the server has none. */
function store(): Storage | undefined {
  try {
    return window.localStorage;
  } catch {
    return undefined;
  }
}

/** What the user last chose on this site's dashboard, in this browser: its period, or a panel's tab. */
export function recall(domain: string, choice: string): string | undefined {
  return store()?.getItem(`${choice} ${domain}`) ?? undefined;
}

export function remember(domain: string, choice: string, value: string): void {
  store()?.setItem(`${choice} ${domain}`, value);
}
