-- Every event carries the values of its visit, so most questions need no join.
-- Sorting a day by visitor keeps a visit's rows together, where those repeated values compress well.
-- What nearly every query reads is left to LZ4, which unpacks several times faster than ZSTD.
-- The nil UUID means no link, no person, and native rather than imported.
CREATE TABLE IF NOT EXISTS events (
    site_id LowCardinality(UUID),
    timestamp DateTime('UTC') CODEC(T64, LZ4),
    visitor_id UInt64,
    visit_id UInt64,
    name LowCardinality(String),
    hostname LowCardinality(String),
    pathname LowCardinality(String),
    props Map(LowCardinality(String), String) CODEC(ZSTD(1)),
    interactive Bool DEFAULT true,
    scroll_depth Nullable(UInt8),
    engagement_time UInt32 CODEC(T64, LZ4),
    revenue_amount Nullable(Decimal(18, 3)) CODEC(ZSTD(1)),
    revenue_currency LowCardinality(String),
    original_revenue_amount Nullable(Decimal(18, 3)) CODEC(ZSTD(1)),
    original_revenue_currency LowCardinality(String),
    source LowCardinality(String),
    referrer String CODEC(ZSTD(1)),
    channel LowCardinality(String),
    click_id_param LowCardinality(String),
    utm_source LowCardinality(String),
    utm_medium LowCardinality(String),
    utm_campaign String CODEC(ZSTD(1)),
    utm_content String CODEC(ZSTD(1)),
    utm_term String CODEC(ZSTD(1)),
    device LowCardinality(String),
    screen_size LowCardinality(String),
    browser LowCardinality(String),
    browser_version LowCardinality(String),
    os LowCardinality(String),
    os_version LowCardinality(String),
    country LowCardinality(String),
    region LowCardinality(String),
    region_name LowCardinality(String),
    city UInt32 CODEC(ZSTD(1)),
    city_name LowCardinality(String),
    link_id UUID CODEC(ZSTD(1)),
    click_id String CODEC(ZSTD(1)),
    person_id UUID CODEC(ZSTD(1)),
    import_id LowCardinality(UUID)
)
ENGINE = MergeTree
PARTITION BY toYYYYMM(timestamp)
PRIMARY KEY (site_id, toDate(timestamp))
ORDER BY (site_id, toDate(timestamp), visitor_id, timestamp)
SETTINGS non_replicated_deduplication_window = 10000, fsync_after_insert = 1, fsync_part_directory = 1;

-- A visit is written again whenever it grows, and the highest version wins: read with FINAL.
CREATE TABLE IF NOT EXISTS visits (
    site_id LowCardinality(UUID),
    start DateTime('UTC') CODEC(T64, LZ4),
    visitor_id UInt64,
    visit_id UInt64,
    version UInt32 CODEC(T64, LZ4),
    is_deleted UInt8,
    duration UInt32 CODEC(T64, LZ4),
    pageviews UInt32 CODEC(T64, LZ4),
    events UInt32 CODEC(T64, LZ4),
    is_bounce Bool,
    entry_page LowCardinality(String),
    entry_page_hostname LowCardinality(String),
    exit_page LowCardinality(String),
    exit_page_hostname LowCardinality(String),
    source LowCardinality(String),
    referrer String CODEC(ZSTD(1)),
    channel LowCardinality(String),
    click_id_param LowCardinality(String),
    utm_source LowCardinality(String),
    utm_medium LowCardinality(String),
    utm_campaign String CODEC(ZSTD(1)),
    utm_content String CODEC(ZSTD(1)),
    utm_term String CODEC(ZSTD(1)),
    device LowCardinality(String),
    screen_size LowCardinality(String),
    browser LowCardinality(String),
    browser_version LowCardinality(String),
    os LowCardinality(String),
    os_version LowCardinality(String),
    country LowCardinality(String),
    region LowCardinality(String),
    region_name LowCardinality(String),
    city UInt32 CODEC(ZSTD(1)),
    city_name LowCardinality(String),
    link_id UUID CODEC(ZSTD(1)),
    click_id String CODEC(ZSTD(1)),
    person_id UUID CODEC(ZSTD(1)),
    import_id LowCardinality(UUID)
)
ENGINE = ReplacingMergeTree(version, is_deleted)
PARTITION BY toYYYYMM(start)
ORDER BY (site_id, toDate(start), visitor_id, visit_id)
SETTINGS non_replicated_deduplication_window = 10000, fsync_after_insert = 1, fsync_part_directory = 1;
