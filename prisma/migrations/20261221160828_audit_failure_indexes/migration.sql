-- Without these, asking for the failures of a busy actor or action that has none reads all of its entries.
CREATE INDEX "AuditEvent_failures_by_actor" ON "AuditEvent"("streamId", "actorId", sequence) WHERE outcome <> 'success';
CREATE INDEX "AuditEvent_failures_by_action" ON "AuditEvent"("streamId", action, sequence) WHERE outcome <> 'success';
