import { runChildProcess } from "@/lib/platform/run-child-process";
import { startClickHouseAdapter } from "./clickhouse-adapter";

const { CLICKHOUSE_FOLDER: folder = "", CLICKHOUSE_URL: url = "" } = process.env;
const { port, password } = new URL(url);

await runChildProcess("clickhouse", () => startClickHouseAdapter({ folder, port: Number(port), password }));
