-- Wakes a worker that has gone idle.
CREATE FUNCTION announce_work() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('gatehouse_changes', TG_TABLE_NAME);
  RETURN NULL;
END $$;

CREATE TRIGGER announce_work AFTER INSERT ON "OutboxJob" FOR EACH STATEMENT EXECUTE FUNCTION announce_work();
