import { isInRanges, parseAddress, parseAddressRange } from "@/lib/platform/network/address";

const TOKEN = /\s*("(?:[^"\\]|\\["\\])*"|[(){},]|[^\s(){},"]+)/gy;
const FIELDS = { "http.host": "host", "http.request.uri.path": "path", "ip.src": "address" };

/** Compiles the part of Cloudflare's rule language that a free plan has and Gatehouse uses. It throws on anything else. */
export function compileExpression(source, listNamed) {
  const tokens = [...source.matchAll(TOKEN)].map(([, token]) => token);
  if (tokens.join("").replace(/\s/g, "") !== source.replace(/\s/g, "")) throw new Error("unreadable text");
  const take = (token) => tokens[0] === token && tokens.shift();
  const need = (token) => take(token) || fail(`expected ${token}`);
  const fail = (problem) => {
    throw new Error(`Filter parsing error: ${problem} at ${tokens[0]}`);
  };
  const string = () =>
    tokens[0]?.startsWith('"') ? tokens.shift().slice(1, -1).replace(/\\(.)/g, "$1") : fail("expected a string");
  const field = () => FIELDS[tokens.shift()] ?? fail("unknown field");

  function set(member) {
    need("{");
    const members = [member()];
    while (!take("}")) members.push(member());
    return members;
  }

  function addressTest() {
    const name = tokens[0].startsWith("$") && tokens.shift().slice(1);
    if (name && !listNamed(name)) fail("unknown list");
    const inline = !name && set(() => parseAddressRange(tokens.shift()) ?? fail("expected an address"));
    return ({ address }) => isInRanges(parseAddress(address), inline || listNamed(name).map(parseAddressRange));
  }

  function primary() {
    if (take("not")) {
      const inner = primary();
      return (request) => !inner(request);
    }
    if (take("(")) return [either(), need(")")][0];
    if (take("cf.client.bot")) return ({ isBot }) => Boolean(isBot);
    if (take("starts_with")) {
      const [, name, , prefix] = [need("("), field(), need(","), string(), need(")")];
      return (request) => request[name].startsWith(prefix);
    }
    const name = field();
    const values = take("eq") ? [string()] : need("in") && name !== "address" && set(string);
    return values ? (request) => values.includes(request[name]) : addressTest();
  }

  function joined(word, operand, method) {
    const operands = [operand()];
    while (take(word)) operands.push(operand());
    return (request) => operands[method]((test) => test(request));
  }
  const either = () => joined("or", () => joined("and", primary, "every"), "some");

  const test = either();
  if (tokens.length > 0) fail("unexpected text");
  return test;
}
