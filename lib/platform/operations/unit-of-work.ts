import { appendAuditEntries } from "../audit-trail/append-entries";
import type { AuditAction, AuditDetails, AuditDraft } from "../audit-trail/define-audit-action";
import { draftAuditEntry } from "../audit-trail/draft-entry";
import type { EnqueueOptions, JobDefinition } from "../jobs/define-job";
import { addToOutbox } from "../jobs/outbox";
import type { Transaction } from "../stores/pools";
import { type Deadlines, type RowScope, scopedTransaction } from "../stores/tenant-database";
import type { Actor, Origin } from "./caller";

export interface Attribution {
  actor: Actor;
  origin: Origin;
}

/** A change, its audit entries and its jobs, which commit together or not at all. */
export interface UnitOfWork {
  db: Transaction;
  audit<Metadata>(action: AuditAction<Metadata>, details: AuditDetails<Metadata>): void;
  enqueue<Payload>(job: JobDefinition<Payload>, payload: Payload, options?: EnqueueOptions): Promise<void>;
}

export type Transact = <T>(work: (unit: UnitOfWork) => Promise<T>) => Promise<T>;

/** Runs work on an open transaction, and writes its audit entries last so that the stream is locked only briefly. */
export async function runUnit<T>(
  db: Transaction,
  scope: RowScope,
  by: Attribution,
  work: (unit: UnitOfWork) => Promise<T>,
): Promise<T> {
  const drafts: AuditDraft[] = [];
  const organizationId = "organizationId" in scope ? scope.organizationId : null;
  const streamId = "organizationId" in scope ? scope.organizationId : scope.userId;
  const result = await work({
    db,
    audit(action, details) {
      drafts.push(draftAuditEntry(action, details, by));
    },
    enqueue: (job, payload, options) =>
      addToOutbox(db, job, { organizationId, actorId: by.actor.id, payload }, options),
  });
  await appendAuditEntries(db, streamId, drafts, by.origin.madeAt);
  return result;
}

/** Opens transactions that see only the scope's rows. It checks no permission: the operation has done that. */
export function transactor(scope: RowScope, by: Attribution, deadlines?: Deadlines): Transact {
  return (work) => scopedTransaction(scope, (db) => runUnit(db, scope, by, work), "gatehouse_tenant", deadlines);
}
