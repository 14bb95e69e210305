import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { allConnectors } from "./registry";

const connectorSchema = z.object({
  name: z.string(),
  label: z.string(),
  credentials: z.array(
    z.object({ name: z.string(), label: z.string(), secret: z.boolean().optional(), optional: z.boolean().optional() }),
  ),
  required_signals: z.array(z.string()),
  connected: z.boolean(),
  needs_consent: z.boolean(),
  paused_reason: z.string().nullable(),
});

export type ConnectorView = z.output<typeof connectorSchema>;

export const listConnectors = defineOperation({
  name: "connectors.list",
  summary: "List the ad platforms, what each needs, and which are connected.",
  permission: "integrations:write",
  input: z.object({}),
  output: pageSchema(connectorSchema),
  async run({ db }) {
    const connections = await db.connection.findMany();
    const data = (await allConnectors()).map((connector) => {
      const connection = connections.find((row) => row.connector === connector.name);
      return {
        ...connector,
        required_signals: connector.requiredSignals,
        connected: Boolean(connection),
        needs_consent: connection?.needsConsent ?? true,
        paused_reason: connection?.pausedReason ?? null,
      };
    });
    return { data, next_cursor: null };
  },
});
