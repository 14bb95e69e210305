-- The cache of bans depends on a shield's mode. Its other columns change with every log, and are not announced.
CREATE TRIGGER announce AFTER UPDATE OF mode ON "Shield" FOR EACH ROW EXECUTE FUNCTION announce_change();
