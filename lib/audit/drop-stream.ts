import { asRetention } from "./as-retention";

const BATCH_SIZE = 50_000;

/** Removes a whole stream, for an owner that no longer exists. */
export async function dropStream(streamId: string): Promise<void> {
  const dropBatch = (): Promise<number> =>
    asRetention(
      streamId,
      ({ db }) => db.$executeRaw`
      DELETE FROM "AuditEvent" WHERE "streamId" = ${streamId}::uuid AND sequence < ${BATCH_SIZE} +
        (SELECT min(sequence) FROM "AuditEvent" WHERE "streamId" = ${streamId}::uuid)`,
    );
  while ((await dropBatch()) > 0);
  await asRetention(streamId, async ({ db }) => {
    await db.auditCheckpoint.deleteMany({ where: { streamId } });
    await db.auditHead.deleteMany({ where: { streamId } });
  });
}
