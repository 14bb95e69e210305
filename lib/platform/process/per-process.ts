interface Resource {
  value: unknown;
  close?: () => unknown;
}

const REGISTRY = Symbol.for("gatehouse.resources");
const globals = globalThis as { [REGISTRY]?: Map<string, Resource> };
globals[REGISTRY] ??= new Map();
const resources = globals[REGISTRY];

/** Opens a resource on first use. The HTTP server and Next.js are separate bundles in one process, and share it. */
export function perProcess<T>(name: string, open: () => T, close?: (value: T) => unknown): () => T {
  return () => {
    let resource = resources.get(name);
    if (!resource) {
      const value = open();
      resource = { value, close: () => close?.(value) };
      resources.set(name, resource);
    }
    return resource.value as T;
  };
}

/** Closes in reverse order of opening, so nothing outlives what it depends on. */
export async function closeResources(): Promise<void> {
  for (const [name, resource] of [...resources].reverse()) {
    await resource.close?.();
    resources.delete(name);
  }
}
