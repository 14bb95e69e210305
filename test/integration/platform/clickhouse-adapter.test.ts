import { createClient } from "@clickhouse/client";
import { afterAll, expect, inject, test } from "vitest";

const url = inject("stores").clickhouse;
const client = createClient({ url, max_open_connections: 1, log: { level: 127 } });
afterAll(() => client.close());

const rowsOf = async (query, options) => (await client.query({ query, format: "JSONEachRow", ...options })).json();

test.each([
  ["fails", "SELECT 'secret', throwIf(number = 500000) FROM numbers(1000000)", {}],
  [
    "times out",
    "SELECT 'secret', sleepEachRow(0.01) FROM numbers(100000)",
    { max_execution_time: 0.2, max_block_size: "5" },
  ],
])("rows of a query that %s never reach the next result", async (_, query, clickhouse_settings) => {
  await expect(rowsOf(query, { clickhouse_settings })).rejects.toThrow();
  expect(await rowsOf("SELECT 'mine' AS value")).toEqual([{ value: "mine" }]);
});

test("bound values stay values", async () => {
  const text = "it's a \\ back\tslash\n'; DROP TABLE events; -- é 😀 {x:String} \\N";
  const query_params = { text, list: [text, ""] };
  expect(await rowsOf("SELECT {text:String} AS text, {list:Array(String)} AS list", { query_params })).toEqual([
    query_params,
  ]);
});

test("one request's settings do not outlast it", async () => {
  const query = "SELECT toUInt32(getSetting('max_result_rows')) AS value";
  expect(await rowsOf(query, { clickhouse_settings: { max_result_rows: "7" } })).toEqual([{ value: 7 }]);
  expect(await rowsOf(query)).toEqual([{ value: 0 }]);
});

test("a wrong password is refused", async () => {
  const stranger = createClient({ url: new URL(url).origin, password: "guess", log: { level: 127 } });
  await expect(stranger.query({ query: "SELECT 1" })).rejects.toMatchObject({ type: "AUTHENTICATION_FAILED" });
  await stranger.close();
});

test("a bound value is refused past 128 KiB, counted URL-encoded, as a server refuses it", async () => {
  const lengthOf = (text) => rowsOf("SELECT lengthUTF8({text:String})::UInt32 AS n", { query_params: { text } });
  expect(await lengthOf("я".repeat(21_000))).toEqual([{ n: 21_000 }]);
  await expect(lengthOf("я".repeat(22_000))).rejects.toThrow("Field value too long");
});
