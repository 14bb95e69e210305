-- How often the site had been reset when the row was written.
ALTER TABLE events ADD COLUMN IF NOT EXISTS generation UInt32 CODEC(T64, LZ4);
ALTER TABLE visits ADD COLUMN IF NOT EXISTS generation UInt32 CODEC(T64, LZ4);

-- Visits that were erased or rewritten. Reads leave them out until their rows have been removed.
CREATE TABLE IF NOT EXISTS hidden_visits (
    site_id UUID,
    deletion_id UUID,
    visit_id UInt64
)
ENGINE = MergeTree
ORDER BY (site_id, deletion_id)
SETTINGS non_replicated_deduplication_window = 10000, fsync_after_insert = 1, fsync_part_directory = 1;
