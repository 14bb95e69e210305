import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";

/** Where `.ci/run` has unpacked Debian's packages. */
export const inPrograms = (file) => path.join(process.env.PROGRAMS_HOME, file);

/** A folder for one test, which the unprivileged workers of a server may enter. */
export function scratchFolder() {
  const root = mkdtempSync(path.join(tmpdir(), "gatehouse-programs-"));
  chmodSync(root, 0o755);
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const at = (name) => path.join(root, name);
  return {
    root,
    at,
    write(name, content, mode) {
      writeFileSync(at(name), content, { mode });
      return at(name);
    },
    read: (name) => (existsSync(at(name)) ? readFileSync(at(name), "utf8") : ""),
  };
}

/** Runs a program until the test ends. */
export function startProgram(command, args, settings = {}) {
  const folders = readdirSync(inPrograms("usr/lib")).filter((name) => name.includes("-linux-"));
  const libraries = ["", ...folders].map((name) => inPrograms(`usr/lib/${name}`)).join(":");
  const PATH = [path.dirname(process.execPath), "/usr/bin", "/bin"].join(":");
  const child = spawn(command, args, { env: { PATH, LD_LIBRARY_PATH: libraries, ...settings } });
  const closed = once(child, "close");
  const program = {
    output: "",
    closed,
    stop() {
      child.kill();
      return closed;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (program.output += chunk));
  onTestFinished(program.stop);
  return program;
}

/** Sends a request byte for byte, as no HTTP client would, and gives the status. */
export async function rawRequest(port, target, headers = {}) {
  const fields = Object.entries({ host: "localhost", connection: "close", ...headers }).map((pair) => pair.join(": "));
  const socket = connect(port, "127.0.0.1");
  socket.write([`GET ${target} HTTP/1.1`, ...fields, "", ""].join("\r\n"));
  const [answer] = await once(socket, "data");
  socket.destroy();
  return Number(String(answer).split(" ")[1]);
}

export function untilListening(program, port) {
  return expect.poll(() => rawRequest(port, "/").catch(() => program.output)).toBeTypeOf("number");
}

export function startNginx(folder, http) {
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${folder.at(name)};`,
  );
  const file = folder.write(
    "nginx.conf",
    `daemon off; pid ${folder.at("pid")}; events {} http { ${temporary.join(" ")} ${http} }`,
  );
  const command = [inPrograms("usr/sbin/nginx"), "-e", "stderr", "-p", folder.root, "-c", file];
  return Object.assign(startProgram(command[0], command.slice(1)), { command });
}
