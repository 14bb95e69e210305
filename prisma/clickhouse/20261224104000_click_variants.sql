ALTER TABLE clicks ADD COLUMN IF NOT EXISTS variant LowCardinality(String);
