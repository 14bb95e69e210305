export interface ConnectionOptions {
  /** The Gatehouse server. GATEHOUSE_URL when absent. */
  url?: string;
  /** GATEHOUSE_API_KEY when absent. */
  apiKey?: string;
  /** The site. GATEHOUSE_DOMAIN when absent. */
  domain?: string;
  timeoutMs?: number;
}

export class GatehouseError extends Error {
  override readonly name = "GatehouseError";
  /** Absent when the server did not answer. */
  readonly status?: number;
  readonly retryAfterMs: number;

  constructor(message: string, status?: number, retryAfterMs: number = 0) {
    super(message);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }

  get isWorthRetrying(): boolean {
    return this.status === undefined || this.status === 429 || this.status >= 500;
  }
}

export interface Connection {
  setting(name: "url" | "domain"): string;
  /** Sends text and bytes as they are, and other bodies as JSON. Throws a GatehouseError unless the answer is 2xx. */
  call<Answer>(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<Answer>;
}

const VARIABLES = { url: "GATEHOUSE_URL", domain: "GATEHOUSE_DOMAIN" };

function parsed(text: string): { error?: string | { message?: string }; errors?: object } {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

export function connect(options: ConnectionOptions): Connection {
  function setting(name: "url" | "domain"): string {
    const value = options[name] ?? process.env[VARIABLES[name]];
    if (!value) throw new GatehouseError(`Gatehouse needs "${name}", or ${VARIABLES[name]}.`, 400);
    return value;
  }

  async function call<Answer>(
    method: string,
    path: string,
    body?: unknown,
    headers?: Record<string, string>,
  ): Promise<Answer> {
    const key = options.apiKey ?? process.env.GATEHOUSE_API_KEY;
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    const url = new URL(path, setting("url"));
    const unreachable = ({ message }: Error): never => {
      throw new GatehouseError(`Gatehouse at ${url.origin} did not answer: ${message}`);
    };
    const response = await fetch(url, {
      method,
      headers: {
        ...(key && path.startsWith("/api/v") && { authorization: `Bearer ${key}` }),
        ...(!isRaw && { "content-type": "application/json" }),
        ...headers,
      },
      body: isRaw ? (body as BodyInit) : JSON.stringify(body),
      cache: "no-store",
      signal: AbortSignal.timeout(options.timeoutMs ?? 10_000),
    }).catch(unreachable);
    const answer = parsed(await response.text().catch(unreachable));
    if (response.ok) return answer as Answer;
    const message =
      typeof answer.error === "string" ? answer.error : (answer.error?.message ?? JSON.stringify(answer.errors));
    throw new GatehouseError(
      message ?? `HTTP ${response.status}`,
      response.status,
      Number(response.headers.get("retry-after")) * 1000,
    );
  }

  return { setting, call };
}

export function sitePath(connection: Connection, rest: string): string {
  return `/api/v1/sites/${encodeURIComponent(connection.setting("domain"))}${rest}`;
}
