import { crossTenantPool } from "./cross-tenant-database";

/** Runs work unless some process is already running work under that name, and says whether it did. */
export async function ifLockIsFree(name: string, work: () => Promise<void>): Promise<boolean> {
  const client = await crossTenantPool().connect();
  let mayStillBeLocked = true;
  try {
    const { rows } = await client.query("SELECT pg_try_advisory_lock(hashtext('instance'), hashtext($1)) AS locked", [
      name,
    ]);
    if (rows[0].locked) await work();
    await client.query("SELECT pg_advisory_unlock_all()");
    mayStillBeLocked = false;
    return rows[0].locked;
  } finally {
    // Closing a connection ends its locks.
    client.release(mayStillBeLocked);
  }
}
