import path from "node:path";
import type { Injection, Setup } from "./feature";

const OPTIONS_MARKER = "// gatehouse:options";
const STEPS_MARKER = "// gatehouse:steps";

export function configFile({ project }: Setup): string {
  return `${project.source}gatehouse.config.${project.extension}`;
}

export function importOfConfig(setup: Setup, importer: string): string {
  const relative = path.posix.relative(path.posix.dirname(importer), configFile(setup)).replace(/\.\w+$/, "");
  return `import { gatehouse } from "${relative.startsWith("../") ? relative : `./${relative}`}";`;
}

function middlewareFile({ project: { source, find, majorVersion, extension } }: Setup): string {
  return (
    find(`${source}proxy`, `${source}middleware`) ??
    `${source}${majorVersion >= 16 ? "proxy" : "middleware"}.${extension}`
  );
}

/** The files that features inject into. Each is written only if one of them does. */
export function sharedFiles(setup: Setup): Record<string, string> {
  const { url, domain } = setup;
  return {
    [configFile(setup)]: `// This reaches the browser. The API key belongs in GATEHOUSE_API_KEY.
export const gatehouse = {
  url: ${JSON.stringify(url)},
  domain: ${JSON.stringify(domain)},
  ${OPTIONS_MARKER}
};
`,
    [middlewareFile(setup)]: `import * as steps from "@gatehouse/sdk/next";
${importOfConfig(setup, middlewareFile(setup))}

export default steps.chain(
  ${STEPS_MARKER}
);

export const config = { matcher: "/((?!_next/static|_next/image).*)" };
`,
  };
}

export function replaceOnly(source: string, anchor: string, replacement: string): string | undefined {
  const parts = source.split(anchor);
  return parts.length === 2 ? parts.join(replacement) : undefined;
}

export function trackingOption(setup: Setup, name: string, value: string): Injection {
  const file = configFile(setup);
  return {
    file,
    done: `${name}:`,
    apply: (source) => replaceOnly(source, OPTIONS_MARKER, `${name}: ${value},\n  ${OPTIONS_MARKER}`),
    manual: `In ${file}, add ${name}: ${value}`,
  };
}

export function middlewareStep(setup: Setup, name: string, argument: string = "gatehouse"): Injection {
  const file = middlewareFile(setup);
  return {
    file,
    done: `${name}(`,
    apply: (source) => replaceOnly(source, STEPS_MARKER, `steps.${name}(${argument}),\n  ${STEPS_MARKER}`),
    manual: `In ${file}, export default chain(${name}(${argument}), yourMiddleware), importing both from "@gatehouse/sdk/next"`,
  };
}

export function packageEntry(
  section: "scripts" | "dependencies" | "devDependencies",
  name: string,
  value: string,
): Injection {
  return {
    file: "package.json",
    done: `"${name}"`,
    apply(source) {
      const manifest = JSON.parse(source);
      manifest[section] = { ...manifest[section], [name]: value };
      return `${JSON.stringify(manifest, null, /^[ \t]+/m.exec(source)?.[0] ?? 2)}\n`;
    },
    manual: `In package.json, add "${name}": "${value}" to "${section}"`,
  };
}
