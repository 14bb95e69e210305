export const cases = {
  "sessions.end": { input: () => ({}), stranger: "own" },
};
