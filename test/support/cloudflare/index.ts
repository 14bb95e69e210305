import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { isInRanges, parseAddress, parseAddressRange } from "@/lib/platform/network/address";
import { serve } from "../http";
import { compileExpression } from "./expression";

const newId = () => randomBytes(16).toString("hex");
const refuse = (status, code, message) => Object.assign(new Error(message), { status, code });
const raise = (...refusal) => {
  throw refuse(...refusal);
};

/** One zone on a free plan, with its own account and token. */
class Zone {
  id = newId();
  accountId = newId();
  token = newId();
  ruleset = null;
  lists = [];
  /** Paid plans have ten. */
  maxLists = 1;
  accessRules = [];
  operations = new Map();
  writes = [];
  /** Set to [status, code, message] to have every call fail so. */
  outage = null;

  get rules() {
    return this.ruleset?.rules ?? [];
  }

  compile(expression) {
    return compileExpression(expression, (name) => this.lists.find((list) => list.name === name)?.items);
  }

  /** What the edge does with a request. */
  decide(request) {
    const accessRule = this.accessRules.find(({ configuration }) =>
      isInRanges(parseAddress(request.address), [parseAddressRange(configuration.value)]),
    );
    return (
      accessRule?.mode ??
      this.rules.find(({ enabled, expression }) => enabled && this.compile(expression)({ path: "/", ...request }))
        ?.action ??
      "pass"
    );
  }

  checked(rule, id = newId()) {
    if (rule.expression.length > 4096) raise(400, 20127, "expression size exceeds the maximum of 4096");
    if (!["block", "managed_challenge"].includes(rule.action)) raise(400, 20000, "bad action");
    try {
      this.compile(rule.expression);
    } catch (error) {
      raise(400, 20118, error.message);
    }
    return { id, ref: id, enabled: true, ...rule };
  }

  storeRules(rules, isDryRun) {
    if (rules.length > 5)
      raise(400, 50001, `exceeded the maximum number of rules in the phase: ${rules.length} out of 5`);
    if (isDryRun) return null;
    this.ruleset = { id: this.ruleset?.id ?? newId(), rules };
    return this.ruleset;
  }

  addOwnersRule(expression) {
    return this.storeRules([...this.rules, this.checked({ action: "block", expression })]).rules.at(-1);
  }

  /** Items change only when the operation completes, which takes two polls. */
  startOperation(apply) {
    if ([...this.operations.values()].some(({ polls }) => polls < 2))
      raise(429, 10040, "an operation is already pending");
    const operation_id = newId();
    this.operations.set(operation_id, { polls: 0, apply });
    return { operation_id };
  }

  answer(call, id, body, query) {
    const isDryRun = query.get("dry_run") === "true";
    const list = this.lists.find((candidate) => candidate.id === id);
    const calls = {
      "GET rulesets/phases/http_request_firewall_custom/entrypoint": () =>
        this.ruleset ?? raise(404, 10003, "no entrypoint"),
      "POST rulesets": () =>
        this.ruleset
          ? raise(400, 20217, "entrypoint exists")
          : this.storeRules(
              body.rules.map((rule) => this.checked(rule)),
              isDryRun,
            ),
      "POST rulesets/:id/rules": () => this.storeRules([...this.rules, this.checked(body)], isDryRun),
      "PATCH rulesets/:id/rules/:id": () =>
        this.storeRules(this.rules.map((rule) => (rule.id === id ? this.checked(body, id) : rule))),
      "DELETE rulesets/:id/rules/:id": () => this.storeRules(this.rules.filter((rule) => rule.id !== id)),
      "GET rules/lists": () => this.lists.map(({ items, ...rest }) => ({ ...rest, num_items: items.length })),
      "POST rules/lists": () => {
        if (this.lists.length >= this.maxLists) raise(400, 10019, "This account is at the maximum number of lists");
        if (!/^[a-z0-9_]{1,50}$/.test(body.name)) raise(400, 10000, "bad list name");
        this.lists.push({ id: newId(), name: body.name, items: [] });
        return this.lists.at(-1);
      },
      "DELETE rules/lists/:id": () => {
        if (this.rules.some(({ expression }) => expression.includes(`$${list.name}`)))
          raise(400, 10000, "list is in use");
        this.lists = this.lists.filter((other) => other !== list);
        return { id };
      },
      "GET rules/lists/:id/items": () =>
        Number(query.get("per_page")) > 500
          ? raise(400, 10000, "per_page is too large")
          : list.items.map((ip) => ({ id: newId(), ip })),
      "PUT rules/lists/:id/items": () =>
        this.lists.reduce((sum, other) => sum + (other === list ? body : other.items).length, 0) > 10_000
          ? raise(400, 10000, "too many items")
          : this.startOperation(() => (list.items = body.map(({ ip }) => ip))),
      "GET rules/lists/bulk_operations/:id": () => {
        const operation = this.operations.get(id);
        if (++operation.polls === 2) operation.apply();
        return { id, status: operation.polls < 2 ? "running" : "completed" };
      },
      "GET firewall/access_rules/rules": () => {
        // Cloudflare states no largest page, so a caller must cope with one that is smaller than it asked for.
        const start = Number(query.get("page") ?? 1) - 1;
        return this.accessRules.filter(({ notes }) => notes.includes(query.get("notes") ?? "")).slice(start, start + 1);
      },
      "POST firewall/access_rules/rules": () => {
        if (this.accessRules.some(({ configuration }) => configuration.value === body.configuration.value))
          raise(400, 10009, "duplicate_of_existing");
        this.accessRules.push({ id: newId(), ...body });
        return this.accessRules.at(-1);
      },
      "DELETE firewall/access_rules/rules/:id": () => {
        this.accessRules = this.accessRules.filter((rule) => rule.id !== id);
        return { id };
      },
    };
    if (!call.startsWith("GET") && !isDryRun) this.writes.push(call);
    return (calls[call] ?? (() => raise(405, 10000, `${call} is not something that Gatehouse should call`)))();
  }
}

/** A stand-in for Cloudflare's API that enforces a free plan's limits and evaluates the expressions that it is sent. */
export async function serveCloudflare() {
  const zones = [];
  const server = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://localhost");
    const [, , ownerId, ...rest] = pathname.split("/");
    const body = JSON.parse((await text(request)) || "null");
    const zone = zones.find(({ id, accountId }) => ownerId === id || ownerId === accountId);
    response.setHeader("content-type", "application/json");
    try {
      if (request.headers["x-auth-key"] || request.headers.authorization !== `Bearer ${zone?.token}`)
        raise(403, 10000, "Authentication error");
      if (zone.outage) raise(...zone.outage);
      const call = `${request.method} ${rest.join("/").replace(/[\da-f]{32}/g, ":id")}`;
      const result = zone.answer(
        call,
        rest.findLast((part) => part.length === 32),
        body,
        searchParams,
      );
      response.end(
        JSON.stringify({
          success: true,
          errors: [],
          messages: [],
          result,
          result_info: { page: Number(searchParams.get("page") ?? 1) },
        }),
      );
    } catch ({ status = 500, code, message }) {
      response
        .writeHead(status, status === 429 ? { "retry-after": "300" } : {})
        .end(JSON.stringify({ success: false, errors: [{ code, message }], result: null }));
    }
  });
  return { ...server, addZone: () => zones[zones.push(new Zone()) - 1] };
}
