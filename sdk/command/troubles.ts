const REMIND_AFTER_MS = 10 * 60_000;

export interface Troubles {
  /** Says what is wrong: at once, and then now and again for as long as it lasts. */
  report(message: string): void;
  /** Says that all is well again, if something was wrong. */
  resolve(message: string): void;
}

/** For commands that run for months, and must neither fail in silence nor fill the journal. */
export function createTroubles(): Troubles {
  const saidAt = new Map<string, number>();
  return {
    report(message) {
      // Counts differ from batch to batch, and the trouble is still the same.
      const kind = message.replace(/\d[\d,]*|(?<=line)s/g, "").slice(0, 60);
      if (Date.now() - (saidAt.get(kind) ?? 0) < REMIND_AFTER_MS) return;
      saidAt.set(kind, Date.now());
      console.error(`gatehouse-sdk: ${message}`);
    },
    resolve(message) {
      if (saidAt.size > 0) console.log(message);
      saidAt.clear();
    },
  };
}
