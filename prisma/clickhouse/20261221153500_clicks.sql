CREATE TABLE IF NOT EXISTS clicks (
    organization_id UUID CODEC(ZSTD(1)),
    link_id UUID CODEC(ZSTD(1)),
    timestamp DateTime64(3, 'UTC') CODEC(Delta, ZSTD(1)),
    click_id String CODEC(ZSTD(1)),
    is_unique Bool,
    trigger LowCardinality(String),
    referrer LowCardinality(String),
    country LowCardinality(String),
    device LowCardinality(String),
    browser LowCardinality(String),
    os LowCardinality(String)
)
ENGINE = MergeTree
PARTITION BY toYYYYMM(timestamp)
ORDER BY (organization_id, link_id, timestamp)
SETTINGS non_replicated_deduplication_window = 10000, fsync_after_insert = 1, fsync_part_directory = 1;

ALTER TABLE events ADD INDEX IF NOT EXISTS by_person person_id TYPE bloom_filter GRANULARITY 4;
