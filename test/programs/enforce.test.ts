import { mkdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { BANNABLE } from "../support/access-log";
import { useGatehouse } from "../support/gatehouse";
import { inPrograms, rawRequest, scratchFolder, startNginx, startProgram, untilListening } from "../support/programs";
import { SDK_COMMAND } from "../support/sdk-command";
import { siteUnderTest } from "../support/stats";

useGatehouse({ worker: false, settings: BANNABLE });

const WHO = "203.0.113.7";

test("CrowdSec's own bouncer hears of a ban, and of its lifting", async () => {
  const { api, path, tenant, owner } = await siteUnderTest();
  const folder = scratchFolder();
  const settings = {
    bin_path: folder.write("act", `#!/bin/sh\necho "$1 $2 $3" >> ${folder.at("actions")}\n`, 0o755),
    api_url: `${process.env.BASE_URL}${path}/crowdsec/`,
    api_key: await tenant.createKey({ siteId: owner.id, scopes: ["shield:read"] }),
    piddir: folder.root,
    update_frequency: "200ms",
    cache_retention_duration: "100ms",
    daemonize: false,
    log_mode: "stdout",
    log_level: "info",
    prometheus: { enabled: false },
  };
  await api.post(`${path}/bans`, { address: "2001:db8:1:2::9", action: "block" });
  const bouncer = startProgram(inPrograms("usr/bin/crowdsec-custom-bouncer"), [
    "-c",
    folder.write("bouncer.yaml", JSON.stringify(settings)),
  ]);
  const actions = () => folder.read("actions") || bouncer.output;
  await expect.poll(actions).toMatch(/^add 2001:db8:1:2::\/64 259\d{4}\n$/);

  const { id } = (await api.post(`${path}/bans`, { address: WHO })).body;
  await expect.poll(actions).toContain(`add ${WHO}`);
  expect((await api.get(`${path}/bans/${id}`)).body.status).toBe("fetched");
  await api.delete(`${path}/bans/${id}`);
  await expect.poll(actions).toContain(`del ${WHO}`);
  expect(actions().trim().split("\n")).toHaveLength(3);
});

test("the nginx recipe goes from log to refusal and back, and a bad key on the way loses nothing", async () => {
  const { api, path, domain, tenant, owner } = await siteUnderTest();
  await api.patch(`${path}/shield`, { mode: "enforce" });
  const [folder, port] = [scratchFolder(), await freePort()];
  for (const name of ["gatehouse-bans", "gatehouse-logs"]) mkdirSync(folder.at(name));
  folder.write("index.html", "Welcome");
  const recipe = (name) =>
    readFileSync(`deploy/shield/${name}`, "utf8").replace(/\/var\/(lib|log\/nginx)/g, folder.root);
  const behindThisTest = recipe("nginx.conf")
    .replace(/^# (?=\w*real_ip)/gm, "")
    .replace("10.0.0.0/8", "127.0.0.1");
  const nginx = startNginx(folder, `${behindThisTest}\nserver { listen 127.0.0.1:${port}; root ${folder.root}; }`);
  await untilListening(nginx, port);
  const visit = (address, target = "/") => rawRequest(port, target, { host: domain, "x-forwarded-for": address });

  /** Runs the unit's own command, as systemd would. */
  function startUnit(name, GATEHOUSE_API_KEY) {
    const command = /^ExecStart=\S+ gatehouse-sdk (.*)$/m.exec(recipe(`gatehouse-${name}.service`))[1];
    const args = command.replace("-- nginx", `--every 0.2 -- ${nginx.command.join(" ")}`).split(" ");
    const settings = { GATEHOUSE_URL: process.env.BASE_URL, GATEHOUSE_DOMAIN: domain, GATEHOUSE_API_KEY };
    return startProgram(process.execPath, [SDK_COMMAND, ...args], settings);
  }
  const key = await tenant.createKey({ siteId: owner.id, scopes: ["shield:read", "shield:report"] });

  for (const target of ["/.env", "/.git/config", "/wp-login.php"]) await visit(WHO, target);
  const refused = startUnit("logs", "gh_wrong");
  expect([(await refused.closed)[0], refused.output]).toEqual([1, expect.stringContaining("API key")]);
  startUnit("logs", key);
  const bans = startUnit("bans", key);
  await expect.poll(() => visit(WHO)).toBe(403);
  expect(await visit("203.0.113.8")).toBe(200);

  await bans.stop();
  const withBadKey = startUnit("bans", "gh_wrong");
  await expect.poll(() => withBadKey.output).toContain("API key");
  const check = startProgram(nginx.command[0], [...nginx.command.slice(1), "-t"]);
  expect([(await check.closed)[0], await visit(WHO), await visit("203.0.113.8")]).toEqual([0, 403, 200]);
  await withBadKey.stop();

  startUnit("bans", key);
  const [ban, ...others] = (await api.get(`${path}/bans`)).body.data;
  expect([ban.status, others]).toEqual(["fetched", []]);
  await api.delete(`${path}/bans/${ban.id}`);
  await expect.poll(() => visit(WHO)).toBe(200);
});
