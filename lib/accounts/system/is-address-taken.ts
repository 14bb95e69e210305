import { systemDatabase } from "@/lib/platform/stores/system-database";

/** The answer may reach that address's mailbox, and nobody else. */
export async function isAddressTaken(email: string): Promise<boolean> {
  return (await systemDatabase().user.count({ where: { email } })) > 0;
}
