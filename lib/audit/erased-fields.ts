/** Written over an entry's personal fields. The chain covers only their digest, so it still verifies. */
export const ERASED_FIELDS = {
  actorLabel: null,
  targetLabel: null,
  address: null,
  userAgent: null,
  personalSalt: null,
};
