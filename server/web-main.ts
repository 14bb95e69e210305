import next from "next";
import { settings } from "@/lib/platform/config/settings";
import { projectPath } from "@/lib/platform/process/project-path";
import { runChildProcess } from "@/lib/platform/process/run-child-process";
import { startHttpServer } from "./http/start-http-server";

await runChildProcess("web", async () => {
  const { BASE_URL, HOST, PORT } = settings();
  // next-auth builds its links from this, never from the Host header.
  process.env.AUTH_URL = `${BASE_URL}/api/auth`;
  const pages = next({ dir: projectPath(), hostname: HOST, port: PORT });
  await pages.prepare();
  return startHttpServer(pages.getRequestHandler());
});
