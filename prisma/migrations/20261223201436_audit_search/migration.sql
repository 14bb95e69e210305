-- What a search of the audit log reads. It is computed from the entry, so erasing a field also takes it out of the index.
CREATE FUNCTION audit_text(entry "AuditEvent") RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN lower(
    ' ' || entry.action || ' ' || coalesce(entry."actorLabel" || ' ', '') || coalesce(entry."targetLabel" || ' ', '')
    || coalesce(entry.address || ' ', '') || coalesce(left(entry.metadata->>'domain', 253) || ' ', '')
  );

-- The index is divided into blocks of 8,192 entries of one stream, by starting every term with its block's name. A search
-- then reads one tenant's entries, a block at a time, and stops when its page is full.
CREATE FUNCTION audit_block(stream uuid, number bigint) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN right(stream::text, 12) || number::text || ':';

-- Every three characters of the entry's text, and a term for each filter.
-- The cost keeps the planner from ever computing this for each row in place of using the index.
CREATE FUNCTION audit_terms(entry "AuditEvent") RETURNS tsvector LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE COST 100000
  SET search_path FROM CURRENT AS $$
DECLARE
  searched text := audit_text(entry);
  block text := audit_block(entry."streamId", entry.sequence / 8192);
BEGIN
  RETURN array_to_tsvector(
    array_remove(ARRAY[
      block || 'action:' || entry.action,
      block || 'outcome:' || entry.outcome,
      block || 'actor_type:' || entry."actorType",
      block || 'actor:' || entry."actorId",
      block || 'target:' || left(entry."targetId", 200),
      block || 'address:' || entry.address,
      block || 'domain:' || left(entry.metadata->>'domain', 253)
    ], NULL)
    || ARRAY(SELECT block || substr(searched, start, 3) FROM generate_series(1, length(searched) - 2) AS start)
  );
END $$;

-- A search reads the list of pending insertions once for each block, so that list is kept short.
CREATE INDEX "AuditEvent_terms" ON "AuditEvent" USING gin (audit_terms("AuditEvent")) WITH (gin_pending_list_limit = 64);
ALTER INDEX "AuditEvent_terms" ALTER COLUMN 1 SET STATISTICS 0;
