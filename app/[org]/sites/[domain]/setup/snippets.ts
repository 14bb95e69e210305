export interface SnippetOptions {
  baseUrl: string;
  domain: string;
  countsReplacedAddresses: boolean;
  countsLocalhost: boolean;
}

/** The names on which the tracker keeps quiet unless it is told otherwise. */
export function isLocalHost(host: string): boolean {
  return /^(localhost|127(\.\d+){1,3}|\[::1\])([:/]|$)/.test(host);
}

function attributesOf({ baseUrl, domain, countsReplacedAddresses, countsLocalhost }: SnippetOptions): string {
  const script = `${baseUrl}/js/script${countsLocalhost ? ".local" : ""}.js`;
  return `data-domain="${domain}"${countsReplacedAddresses ? " data-replace-state" : ""} src="${script}"`;
}

export function htmlSnippet(options: SnippetOptions): string {
  return `<script defer ${attributesOf(options)}></script>`;
}

export function nextSnippet(options: SnippetOptions): string {
  return `import Script from "next/script";\n\n<Script ${attributesOf(options)} />`;
}

export function sdkCommand({ baseUrl, domain }: SnippetOptions, command: "install" | "add"): string {
  const site = command === "install" ? ` --domain ${domain}` : "";
  return `npx ${baseUrl}/sdk/latest.tgz ${command} --url ${baseUrl}${site}`;
}

export function npmSnippet({ baseUrl, domain, countsReplacedAddresses, countsLocalhost }: SnippetOptions): string {
  const fields = [
    `url: "${baseUrl}"`,
    `domain: "${domain}"`,
    countsReplacedAddresses && "trackReplaceState: true",
    countsLocalhost && "captureOnLocalhost: true",
  ];
  return `import { init } from "@gatehouse/sdk/browser";\n\ninit({ ${fields.filter(Boolean).join(", ")} });`;
}
