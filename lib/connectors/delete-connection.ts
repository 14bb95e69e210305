import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { connectorRemoved } from "./audit-actions";

export const deleteConnection = defineOperation({
  name: "connectors.delete",
  summary: "Disconnect an ad platform, dropping its credentials and whatever was waiting for it.",
  permission: "integrations:write",
  input: z.object({ name: z.string() }),
  output: z.void(),
  async run({ db, audit, caller: { organizationId } }, { name: connector }) {
    const { id } = await db.connection.delete({ where: { organizationId_connector: { organizationId, connector } } });
    audit(connectorRemoved, { target: { id }, metadata: { connector } });
  },
});
