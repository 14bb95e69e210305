/** MaxMind's encoding, for short strings, small numbers and maps. */
function encode(value) {
  if (typeof value === "number") return Buffer.from([0xa1, value]);
  if (typeof value === "string")
    return Buffer.concat([Buffer.from([0x40 + Buffer.byteLength(value)]), Buffer.from(value)]);
  return Buffer.concat([Buffer.from([0xe0 + Object.keys(value).length]), ...Object.entries(value).flat().map(encode)]);
}

/** An .mmdb file that gives this one record for every IPv4 address. */
export function geoDatabaseOf(record) {
  const pointsAtRecord = [0, 0, 17];
  return Buffer.concat([
    Buffer.from([...pointsAtRecord, ...pointsAtRecord]),
    Buffer.alloc(16),
    encode(record),
    Buffer.from("\xab\xcd\xefMaxMind.com", "latin1"),
    encode({ node_count: 1, record_size: 24, ip_version: 4, binary_format_major_version: 2, build_epoch: 1 }),
  ]);
}

export function tarOf(files) {
  const members = Object.entries(files).flatMap(([name, content]) => {
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(content.length.toString(8).padStart(11, "0"), 124);
    header.write("ustar", 257);
    return [header, content, Buffer.alloc(-content.length & 511)];
  });
  return Buffer.concat([...members, Buffer.alloc(1024)]);
}
