import { createSocket } from "node:dgram";
import { once } from "node:events";
import packet from "dns-packet";

const NO_SUCH_NAME = 3;

/** A loopback DNS server. Pass its `address` as DNS_SERVERS. */
export async function serveDns() {
  const records = new Map();
  const socket = createSocket("udp4").on("message", (message, sender) => {
    const { id, questions } = packet.decode(message);
    const [{ type, name }] = questions;
    const values = records.get(`${type} ${name.toLowerCase()}`) ?? [];
    const answers = (typeof values === "function" ? values() : values).map((data) => ({ type, name, ttl: 0, data }));
    const flags = packet.RECURSION_AVAILABLE | (answers.length > 0 ? 0 : NO_SUCH_NAME);
    socket.send(packet.encode({ type: "response", id, flags, questions, answers }), sender.port, sender.address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  return {
    address: `127.0.0.1:${socket.address().port}`,
    /** `values` is a list, or a function that gives one for each question. */
    set: (type, name, values) => void records.set(`${type} ${name}`, values),
    close: () => void socket.close(),
  };
}
