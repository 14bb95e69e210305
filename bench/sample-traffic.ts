import type pg from "pg";
import { DAY } from "@/lib/platform/durations";
import { clickhouse, command } from "@/lib/platform/stores/clickhouse";

const TRAITS = `source, referrer, channel, utm_campaign, device, browser, browser_version, os, os_version,
  country, region, region_name, city, city_name`;

/** Three pageviews, an engagement after each, and a sign-up in one visit of eight, which is 2% of all events. */
const EVENTS_PER_VISIT = 6.125;

/** A Zipf-distributed choice among `count` values. */
function zipf(seed: string, count: number): string {
  return `toUInt32(exp(cityHash64(${seed}) % 1000003 / 1000003 * log(${count + 1})) - 1)`;
}

function pageSql(seed: string): string {
  return `arrayMap(rank -> concat('/section-', toString(rank % 40), '/article-', toString(rank), '-', lower(hex(toUInt32(cityHash64(rank))))),
    arrayMap(step -> ${zipf(`${seed}, step`, 200_000)}, range(views)))`;
}

/** One UTC day's visits. Five visitors make six. As with tracked visitors, an id lasts a day and its top five bits say which. */
function visitsSql(day: number, count: number): string {
  return `SELECT toDateTime(${day * 86_400} + intDiv(number * 86400, ${count}), 'UTC') AS start,
      bitShiftLeft(toUInt64(${day % 32}), 59) + bitShiftRight(cityHash64({site:UUID}, ${day}, number % ${Math.ceil((count * 5) / 6)}), 5) AS visitor_id,
      cityHash64({site:UUID}, ${day}, number, 'visit') AS visit_id, 1 + visit_id % 5 AS views, intDiv(visit_id, 5) % 8 = 0 AS signs_up,
      ${pageSql("visit_id")} AS pages,
      if((${zipf("visit_id, 'source'", 5000)} AS source_rank) = 0, '', concat('source-', toString(source_rank), '.example')) AS source,
      source AS referrer, if(source_rank = 0, '', 'Referral') AS channel,
      if(source_rank % 10 = 3, concat('campaign-', toString(${zipf("visit_id, 'campaign'", 300)})), '') AS utm_campaign,
      ['Desktop', 'Mobile', 'Tablet'][1 + ${zipf("visitor_id, 'device'", 3)}] AS device,
      concat('Browser ', toString(${zipf("visitor_id, 'browser'", 12)})) AS browser, toString(140 - ${zipf("visitor_id, 'version'", 30)}) AS browser_version,
      concat('System ', toString(${zipf("visitor_id, 'os'", 6)})) AS os, toString(${zipf("visitor_id, 'release'", 10)}) AS os_version,
      1 + ${zipf("visitor_id, 'city'", 10_000)} AS city, concat('City ', toString(city)) AS city_name,
      ['US', 'DE', 'GB', 'FR', 'IN', 'BR', 'JP', 'CA', 'NL', 'ES', 'IT', 'PL', 'SE', 'AU', 'MX', 'CH', 'AT', 'TR', 'KR', 'ID'][1 + city % 20] AS country,
      concat(country, '-', toString(city % 400)) AS region, concat('Region ', toString(city % 400)) AS region_name
    FROM numbers(${count})`;
}

function insertEventsSql(visits: string): string {
  return `INSERT INTO events (site_id, timestamp, visitor_id, visit_id, name, hostname, pathname, props, scroll_depth, engagement_time, ${TRAITS})
    SELECT {site:UUID}, start + if(position = 2 * views, (views - 1) * 40, position * 20), visitor_id, visit_id,
      multiIf(position = 2 * views, 'Signup', position % 2 = 1, 'engagement', 'pageview') AS kind, 'shop.example',
      pages[least(1 + intDiv(position, 2), views)],
      if(kind = 'Signup', map('plan', ['free', 'team', 'business'][1 + visit_id % 3]), map()),
      if(kind = 'engagement', cityHash64(visit_id, position) % 101, NULL),
      if(kind = 'engagement', cityHash64(position, visit_id) % 20000, 0), ${TRAITS}
    FROM (${visits}) ARRAY JOIN range(2 * views + signs_up) AS position`;
}

/** Each visit as it was after `seen` pageviews. */
function insertVisitsSql(visits: string, seen: string, where: string): string {
  return `INSERT INTO visits (site_id, start, visitor_id, visit_id, version, duration, pageviews, events, is_bounce,
      entry_page, entry_page_hostname, exit_page, exit_page_hostname, ${TRAITS})
    SELECT {site:UUID}, start, visitor_id, visit_id, ${seen}, (${seen} - 1) * 40, ${seen}, ${seen} + signs_up, ${seen} = 1 AND NOT signs_up,
      pages[1], 'shop.example', pages[${seen}], 'shop.example', ${TRAITS}
    FROM (${visits}) WHERE ${where}`;
}

/**
 * Fills the days before today, on 200,000 pages, from 5,000 sources and 10,000 cities. Rows arrive a day at a time, visits
 * in two versions, and nothing but ClickHouse's own background work merges them.
 */
export async function fillSite(siteId: string, events: number, days: number): Promise<void> {
  const today = Math.floor(Date.now() / DAY);
  for (let day = today - days; day < today; day++) {
    const visits = visitsSql(day, Math.ceil(events / days / EVENTS_PER_VISIT));
    await command(insertEventsSql(visits), { site: siteId });
    await command(insertVisitsSql(visits, "1", "views > 1"), { site: siteId });
    await command(insertVisitsSql(visits, "views", "true"), { site: siteId });
  }
}

/** The same events as one indexed PostgreSQL table, which is how analytics without a column store keeps them. */
export async function copyToPostgres(owner: pg.Client, siteId: string): Promise<void> {
  await owner.query(`DROP SCHEMA IF EXISTS baseline CASCADE; CREATE SCHEMA baseline;
    CREATE TABLE baseline.events (site uuid, time timestamptz, visitor bigint, visit bigint, name text, page text, source text, browser text, country text)`);
  for (let slice = 0; slice <= 10; slice++) {
    const result = await clickhouse().query({
      query: `SELECT site_id AS site, concat(toString(timestamp), 'Z') AS time, toString(toInt64(visitor_id)) AS visitor,
          toString(toInt64(visit_id)) AS visit, name, pathname AS page, source, browser, country
        FROM events WHERE site_id = {siteId:UUID} AND intDiv(toDate(timestamp) - (today() - 30), 3) = ${slice} ORDER BY timestamp`,
      query_params: { siteId },
      format: "JSONEachRow",
    });
    await owner.query("INSERT INTO baseline.events SELECT * FROM json_populate_recordset(NULL::baseline.events, $1)", [
      `[${(await result.text()).trim().split("\n")}]`,
    ]);
  }
  await owner.query(
    "CREATE INDEX ON baseline.events (site, time); CREATE INDEX ON baseline.events (site, page, time); CREATE INDEX ON baseline.events (visit)",
  );
  await owner.query("VACUUM ANALYZE baseline.events");
}
