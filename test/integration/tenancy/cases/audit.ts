export const cases = {
  "audit.list": { input: () => ({}), stranger: "own" },
};
