-- Daily totals from other tools. A row belongs to one report and fills only that report's dimensions, which are named
-- as in events and visits so that the same conditions apply. A row written twice has the same position: read with FINAL.
CREATE TABLE IF NOT EXISTS imported_totals (
    site_id UUID CODEC(ZSTD(1)),
    import_id UUID CODEC(ZSTD(1)),
    report LowCardinality(String),
    date Date CODEC(Delta, ZSTD(1)),
    position UInt64 CODEC(Delta, ZSTD(1)),
    name LowCardinality(String),
    hostname LowCardinality(String),
    pathname String CODEC(ZSTD(3)),
    props Map(LowCardinality(String), String) CODEC(ZSTD(3)),
    entry_page String CODEC(ZSTD(3)),
    exit_page String CODEC(ZSTD(3)),
    source LowCardinality(String),
    referrer String CODEC(ZSTD(3)),
    channel LowCardinality(String),
    utm_source LowCardinality(String),
    utm_medium LowCardinality(String),
    utm_campaign String CODEC(ZSTD(3)),
    utm_content String CODEC(ZSTD(3)),
    utm_term String CODEC(ZSTD(3)),
    device LowCardinality(String),
    browser LowCardinality(String),
    browser_version LowCardinality(String),
    os LowCardinality(String),
    os_version LowCardinality(String),
    country LowCardinality(String),
    region LowCardinality(String),
    region_name LowCardinality(String),
    city UInt32 CODEC(ZSTD(1)),
    city_name LowCardinality(String),
    visitors UInt64 CODEC(T64, ZSTD(1)),
    visits UInt64 CODEC(T64, ZSTD(1)),
    pageviews UInt64 CODEC(T64, ZSTD(1)),
    events UInt64 CODEC(T64, ZSTD(1)),
    bounces UInt64 CODEC(T64, ZSTD(1)),
    visit_duration UInt64 CODEC(T64, ZSTD(1)),
    total_scroll_depth UInt64 CODEC(T64, ZSTD(1)),
    total_scroll_depth_visits UInt64 CODEC(T64, ZSTD(1)),
    total_time_on_page UInt64 CODEC(T64, ZSTD(1)),
    total_time_on_page_visits UInt64 CODEC(T64, ZSTD(1))
)
ENGINE = ReplacingMergeTree
PARTITION BY toYear(date)
ORDER BY (site_id, report, date, import_id, position)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1;

-- Rows of a running import, parked here to be read back visitor by visitor.
CREATE TABLE IF NOT EXISTS import_scratch (
    site_id UUID CODEC(ZSTD(1)),
    import_id UUID CODEC(ZSTD(1)),
    bucket UInt32,
    position UInt64,
    item String
)
ENGINE = ReplacingMergeTree
ORDER BY (site_id, import_id, bucket, position)
SETTINGS index_granularity = 1024, fsync_after_insert = 1, fsync_part_directory = 1;
