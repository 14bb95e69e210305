import { appendFileSync } from "node:fs";

// An operator's module, for the tests of extensions. It reports what it is told to a file in the data folder.

const note = (value) => appendFileSync(`${process.env.DATA_DIR}/extension.ndjson`, `${JSON.stringify(value)}\n`);

export const connectors = [
  {
    name: "ledger",
    label: "Ledger",
    credentials: [{ name: "account", label: "Account" }],
    requiredSignals: ["ledger_ref"],
    maxAgeDays: 1,
    async send({ value }, { account }) {
      note({ type: "ledger", account, value });
      return { result: "delivered" };
    },
  },
];

export const onEvent = note;
export const beforeAddMember = ({ role }) => (role === "admin" ? "No more admins." : undefined);
export const beforeCreateOrganization = ({ name }) => (name === "Unpaid" ? "Choose a plan first." : undefined);
export const beforeDeleteOrganization = () => "Settle the bill first.";

export function onRedirect({ destination }) {
  if (destination.endsWith("/hangs")) return new Promise(() => {});
  if (destination.endsWith("/throws")) throw new Error("broken hook");
  return { cookies: [{ name: "partner", value: "a;b", maxAgeSeconds: 60 }] };
}
