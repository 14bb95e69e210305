import { createServer } from "node:http";
import next from "next";
import { settings } from "@/lib/platform/config/settings";
import { listen } from "@/lib/platform/http/listen";
import { projectPath } from "@/lib/platform/process/project-path";
import { runChildProcess } from "@/lib/platform/process/run-child-process";

// Next.js has a process of its own here, so that it keeps its compiled pages when the web process restarts.
await runChildProcess("pages", async () => {
  const { BASE_URL, PORT } = settings();
  process.env.AUTH_URL = `${BASE_URL}/api/auth`;
  const server = createServer();
  const pages = next({ dev: true, dir: projectPath(), hostname: "localhost", port: PORT, httpServer: server });
  await pages.prepare();
  server.on("request", pages.getRequestHandler());
  await listen(server, Number(process.env.PAGES_PORT), "127.0.0.1");
  return { stop: () => pages.close() };
});
