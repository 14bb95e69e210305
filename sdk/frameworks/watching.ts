/** Set once responses are watched at the server, so that middleware in the same process does not report them again. */
export const watching = globalThis as { gatehouseWatchesResponses?: boolean };

/** Marks our own refusals, which must not count as new evidence or a ban would renew itself. */
export const REFUSAL_HEADER = "x-gatehouse-banned";
