import { readFile } from "node:fs/promises";
import { projectPath } from "@/lib/platform/project-path";
import type { Door } from "./exchange";

const SCRIPT_HEADERS = {
  "content-type": "application/javascript",
  "cache-control": "public, max-age=86400",
  "access-control-allow-origin": "*",
  "cross-origin-resource-policy": "cross-origin",
  "x-content-type-options": "nosniff",
};

let script: Promise<Buffer> | undefined;

export const scriptDoor: Door = ({ response, path }) => {
  if (path !== "/js/script.js") return;
  script ??= readFile(projectPath("dist/tracker/script.js"));
  return script.then((body) => void response.writeHead(200, SCRIPT_HEADERS).end(body));
};
