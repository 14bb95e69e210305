import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

async function probe(port: number, host: string): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, "listening");
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), "close");
  return bound;
}

export function freePort(): Promise<number> {
  return probe(0, "127.0.0.1");
}

export async function requireFreePort(port: number, host: string): Promise<void> {
  try {
    await probe(port, host);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw new Error(`Port ${port} is already in use. Stop what is using it, or set PORT.`);
    if (code === "EACCES") throw new Error(`This user may not listen on port ${port}. Set PORT to 1024 or above.`);
    throw new Error(`HOST is "${host}", which is not an address of this machine.`);
  }
}
