/** The first and last address, as 128-bit numbers with IPv4 mapped into IPv6. */
export type Range = [bigint, bigint];

const IPV4 = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/;

function asGroups(text: string): string {
  return text.replace(/[\d.]+$/, (tail) => {
    const hex = IPV4.exec(tail)
      ?.slice(1)
      .map((octet) => Number(octet).toString(16).padStart(2, "0"));
    return hex ? `${hex[0]}${hex[1]}:${hex[2]}${hex[3]}` : tail;
  });
}

/** Written here because edge runtimes have no `node:net`. Takes ports and brackets. */
export function addressValue(text: string): bigint | undefined {
  const bare = /^\[(.*)\]/.exec(text)?.[1] ?? text.replace(/^([\d.]+):\d+$/, "$1");
  const [head = [], tail] = asGroups(IPV4.test(bare) ? `::ffff:${bare}` : bare)
    .split("::")
    .map((half) => half.split(":").filter(Boolean));
  const groups = tail ? [...head, ...Array(Math.max(0, 8 - head.length - tail.length)).fill("0"), ...tail] : head;
  if (groups.length !== 8 || !groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return undefined;
  return BigInt(`0x${groups.map((group) => group.padStart(4, "0")).join("")}`);
}

export function parseRange(cidr: string): Range {
  const [start = "", prefix] = cidr.split("/");
  const first = addressValue(start);
  if (first === undefined) return [1n, 0n];
  const hostBits = prefix ? BigInt((start.includes(":") ? 128 : 32) - Number(prefix)) : 0n;
  return [(first >> hostBits) << hostBits, first | ((1n << hostBits) - 1n)];
}

export function contains([first, last]: Range, address: bigint): boolean {
  return first <= address && address <= last;
}
