/** Resolves on Ctrl-C, on a service manager's signal, or when the terminal is closed. */
export function whenStopRequested(): Promise<true> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve(true));
  });
}
