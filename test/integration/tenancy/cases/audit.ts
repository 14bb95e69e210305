import { pruneStream } from "@/lib/audit/prune-stream";

const own = (input = {}) => ({ input: () => input, stranger: "own" });

export const cases = {
  "audit.list": own(),
  "audit.list_mine": own(),
  "audit.actions": own(),
  "audit.actors": own(),
  "audit.names": own(),
  "audit.last_entrances": own(),
  "audit.verify": own(),
  "audit.export": own(),
  "audit.record": own({ action: "deploy.finish" }),
  "audit.set_retention": own({ days: 30, archive: false }),
  "audit.archive": {
    input: ({ id }) =>
      pruneStream(id, { before: new Date(Date.now() + 1000), archive: true }).then(() => ({ first: 1 })),
    stranger: "not_found",
  },
};
