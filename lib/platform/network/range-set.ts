import type { Address, AddressRange } from "./address";

export interface RangeSet {
  has(address: Address): boolean;
}

/** IPv4 goes where IPv6 maps it, so that one ordering holds both. */
function positionOf(address: Address): bigint {
  const hex = Buffer.from(address.toByteArray()).toString("hex");
  return BigInt(address.kind() === "ipv4" ? `0xffff${hex}` : `0x${hex}`);
}

function spanOf([address, prefix]: AddressRange): { first: bigint; last: bigint } {
  const hostBits = (1n << BigInt((address.kind() === "ipv4" ? 32 : 128) - prefix)) - 1n;
  const position = positionOf(address);
  return { first: position & ~hostBits, last: position | hostBits };
}

/** For lists too long for `isInRanges`: a look-up is a binary search. */
export function rangeSetOf(ranges: readonly AddressRange[]): RangeSet {
  const spans: { first: bigint; last: bigint }[] = [];
  for (const span of ranges.map(spanOf).sort((a, b) => Number(a.first - b.first))) {
    const previous = spans.at(-1);
    if (!previous || span.first > previous.last + 1n) spans.push(span);
    else if (span.last > previous.last) previous.last = span.last;
  }
  return {
    has(address: Address): boolean {
      const position = positionOf(address);
      let [low, high] = [0, spans.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        const span = spans[middle];
        if (!span || position < span.first) high = middle;
        else if (position > span.last) low = middle + 1;
        else return true;
      }
      return false;
    },
  };
}
