import { messageOf } from "@/lib/platform/errors";
import { runChildProcess } from "@/lib/platform/process/run-child-process";

const {
  CLICKHOUSE_FOLDER: folder = "",
  CLICKHOUSE_URL: url = "",
  EMBEDDED_CLICKHOUSE_CONFIG: configFile,
} = process.env;
const { port, password } = new URL(url);

await runChildProcess("clickhouse", async () => {
  const { startClickHouseAdapter } = await import("./clickhouse-adapter").catch((error) => {
    const advice = `Install the @chdb/lib package for ${process.platform} ${process.arch} (Linux needs glibc), or set CLICKHOUSE_URL.`;
    throw new Error(`The embedded engine did not load (${messageOf(error)}). ${advice}`);
  });
  return startClickHouseAdapter({ folder, port: Number(port), password, configFile });
});
