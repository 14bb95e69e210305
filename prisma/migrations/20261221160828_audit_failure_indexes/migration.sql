-- Without these, asking for the failures or errors of a busy actor or action that has none reads all of its entries.
CREATE INDEX "AuditEvent_failures_by_actor" ON "AuditEvent"("streamId", "actorId", sequence) WHERE outcome = 'failure';
CREATE INDEX "AuditEvent_failures_by_action" ON "AuditEvent"("streamId", action, sequence) WHERE outcome = 'failure';
CREATE INDEX "AuditEvent_errors_by_actor" ON "AuditEvent"("streamId", "actorId", sequence) WHERE outcome = 'error';
CREATE INDEX "AuditEvent_errors_by_action" ON "AuditEvent"("streamId", action, sequence) WHERE outcome = 'error';
