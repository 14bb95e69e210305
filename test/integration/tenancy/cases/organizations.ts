export const cases = {
  "organizations.create": { input: () => ({ name: "Acme" }), stranger: "own" },
  "organizations.list": { input: () => ({}), stranger: "own" },
};
