import { runChildProcess } from "@/lib/platform/process/run-child-process";
import { startHttpServer } from "../http/start-http-server";
import { forwardRequest } from "./forward";

const pagesPort = Number(process.env.PAGES_PORT);

await runChildProcess("web", () =>
  startHttpServer(async (request, response) => forwardRequest(request, response, pagesPort)),
);
