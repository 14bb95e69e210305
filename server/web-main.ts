import next from "next";
import { settings } from "@/lib/platform/config/settings";
import { projectPath } from "@/lib/platform/project-path";
import { runChildProcess } from "@/lib/platform/run-child-process";
import { startFrontDoor } from "./front-door/start-front-door";

await runChildProcess("web", async () => {
  const { BASE_URL, HOST, PORT } = settings();
  // next-auth builds its links from this, never from the Host header.
  process.env.AUTH_URL = `${BASE_URL}/api/auth`;
  const pages = next({ dir: projectPath(), hostname: HOST, port: PORT });
  await pages.prepare();
  return startFrontDoor(pages.getRequestHandler());
});
