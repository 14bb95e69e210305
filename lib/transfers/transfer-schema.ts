import { z } from "zod";

export const transferSchema = z.object({
  id: z.uuid(),
  direction: z.enum(["incoming", "outgoing"]),
  domain: z.string(),
  from: z.string().describe("The slug of the organization that has the site."),
  to: z.string().describe("The slug of the organization that it is offered to."),
  expires_at: z.iso.datetime(),
});

export type TransferView = z.output<typeof transferSchema>;
