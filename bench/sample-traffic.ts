import type pg from "pg";
import { clickhouse, command } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

const TRAITS = "source, referrer, channel, device, browser, browser_version, os, os_version, country";

/** Five visitors make six visits. As with tracked visitors, an id lasts a day and its top five bits say which. */
const DAILY_VISITOR = `bitShiftLeft(toUInt64(toUInt16(toDate(start)) % 32), 59)
  + bitShiftRight(cityHash64(intDiv(number * 5, 6), {site:UUID}), 5)`;

/** A skewed choice among `count` values, from the visit's number. */
function pick(salt: string, count: number): string {
  return `toUInt32(pow(cityHash64(number, ${salt}) % 10000 / 10000, 3) * ${count})`;
}

/** Visits of one to five pageviews over the 30 days before today, on 2,000 pages, from 200 sources and 60 countries. */
export async function fillSite(siteId: string, events: number): Promise<void> {
  const visits = `SELECT number, toDateTime(today() - 30, 'UTC') + intDiv(number * ${30 * 86_400 - 600}, ${Math.round(events / 3)}) AS start,
      ${DAILY_VISITOR} AS visitor_id, cityHash64(number, 'visit') AS visit_id, 1 + number % 5 AS views,
      arrayMap(step -> concat('/articles/page-', toString(${pick("step", 2000)})), range(views)) AS pages,
      if(${pick("'source'", 200)} AS rank = 0, '', concat('source-', toString(rank), '.example')) AS source, source AS referrer,
      if(rank = 0, '', 'Referral') AS channel, ['Desktop', 'Mobile', 'Tablet'][1 + ${pick("'device'", 3)}] AS device,
      concat('Browser ', toString(${pick("'browser'", 12)})) AS browser, toString(140 - ${pick("'version'", 30)}) AS browser_version,
      concat('System ', toString(${pick("'os'", 6)})) AS os, toString(${pick("'release'", 10)}) AS os_version,
      concat(char(65 + (${pick("'country'", 60)} AS place) % 26), char(65 + intDiv(place, 26))) AS country
    FROM numbers(${Math.round(events / 3)})`;
  const parameters = { site: siteId };
  await command(
    `INSERT INTO events (site_id, timestamp, visitor_id, visit_id, name, hostname, pathname, ${TRAITS})
     SELECT {site:UUID}, start + (position - 1) * 40, visitor_id, visit_id, 'pageview', 'shop.example', page, ${TRAITS}
     FROM (${visits}) ARRAY JOIN pages AS page, arrayEnumerate(pages) AS position`,
    parameters,
  );
  await command(
    `INSERT INTO visits (site_id, start, visitor_id, visit_id, version, duration, pageviews, events, is_bounce, entry_page, entry_page_hostname, exit_page, exit_page_hostname, ${TRAITS})
     SELECT {site:UUID}, start, visitor_id, visit_id, views, (views - 1) * 40, views, views, views = 1, pages[1], 'shop.example', pages[-1], 'shop.example', ${TRAITS}
     FROM (${visits})`,
    parameters,
  );
  await crossTenantDatabase().site.update({
    where: { id: siteId },
    data: { firstEventAt: new Date(Date.now() - 31 * 86_400_000) },
  });
}

/** The same events as one indexed PostgreSQL table, which is how analytics without a column store keeps them. */
export async function copyToPostgres(owner: pg.Client, siteId: string): Promise<void> {
  await owner.query(`CREATE SCHEMA baseline;
    CREATE TABLE baseline.events (site uuid, time timestamptz, visitor bigint, visit bigint, page text, source text, browser text, country text)`);
  for (let slice = 0; slice < 10; slice++) {
    const result = await clickhouse().query({
      query: `SELECT site_id AS site, concat(toString(timestamp), 'Z') AS time, toString(toInt64(visitor_id)) AS visitor, toString(toInt64(visit_id)) AS visit,
        pathname AS page, source, browser, country FROM events WHERE site_id = {siteId:UUID} AND intDiv(timestamp - toDateTime(today() - 30, 'UTC'), 3 * 86400) = ${slice} ORDER BY timestamp`,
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
