-- A row counts for a range that holds both its first and its last day, which are local days counted from 1970.
-- It belongs to one report and fills only that report's dimensions, named as in events and visits so that the same
-- conditions apply. Measures are signed: a row of two different days takes back what both of them counted.
-- Pages have the longest tail, so a page's days lie together, where they are quick to add up and to look up.
CREATE TABLE IF NOT EXISTS rollups (
    site_id LowCardinality(UUID),
    report LowCardinality(String),
    is_month Bool,
    last_day UInt16,
    first_day UInt16,
    part_id LowCardinality(UUID),
    goal_key LowCardinality(String),
    pathname String,
    entry_page String,
    exit_page String,
    source String CODEC(ZSTD(1)),
    referrer String CODEC(ZSTD(1)),
    channel LowCardinality(String),
    utm_source String CODEC(ZSTD(1)),
    utm_medium String CODEC(ZSTD(1)),
    utm_campaign String CODEC(ZSTD(1)),
    utm_content String CODEC(ZSTD(1)),
    utm_term String CODEC(ZSTD(1)),
    device LowCardinality(String),
    browser LowCardinality(String),
    browser_version LowCardinality(String),
    os LowCardinality(String),
    os_version LowCardinality(String),
    country LowCardinality(String),
    region LowCardinality(String),
    region_name LowCardinality(String),
    city UInt32 CODEC(ZSTD(1)),
    city_name String CODEC(ZSTD(1)),
    n_rows Int64 CODEC(T64, LZ4),
    n_visitors Int64 CODEC(T64, LZ4),
    n_visits Int64 CODEC(T64, LZ4),
    n_pageviews Int64 CODEC(T64, LZ4),
    n_events Int64 CODEC(T64, LZ4),
    n_engaged_ms Int64 CODEC(T64, LZ4),
    n_engaged_visits Int64 CODEC(T64, LZ4),
    n_scroll_sum Int64 CODEC(T64, LZ4),
    n_scroll_visits Int64 CODEC(T64, LZ4),
    n_revenue_thousandths Float64 CODEC(ZSTD(1)),
    n_revenue_events Int64 CODEC(T64, LZ4),
    n_visit_seconds Int64 CODEC(T64, LZ4),
    n_visit_pageviews Int64 CODEC(T64, LZ4),
    n_bounces Int64 CODEC(T64, LZ4)
)
ENGINE = MergeTree
PARTITION BY toYYYYMM(toDate(last_day))
ORDER BY (site_id, report, is_month, pathname, entry_page, exit_page, last_day)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1;

-- A day's rows are sorted by visitor, so this finds the few granules that hold some visitors' rows.
-- Stored rows get it in the background.
ALTER TABLE events ADD INDEX IF NOT EXISTS by_visitor visitor_id TYPE minmax GRANULARITY 1;
ALTER TABLE events MATERIALIZE INDEX by_visitor SETTINGS mutations_sync = 0;
ALTER TABLE visits ADD INDEX IF NOT EXISTS by_visitor visitor_id TYPE minmax GRANULARITY 1;
ALTER TABLE visits MATERIALIZE INDEX by_visitor SETTINGS mutations_sync = 0;
