import { remembering } from "./detached";
import type { Family } from "./families";

/** A request in the form that patterns are tested on: decoded and in lower case. */
export interface Inspected {
  path: string;
  query: string;
  method: string;
  status: number;
  userAgent: string;
  isOwnHost(host: string): boolean;
}

/** Whole segments only: /blog/wp-admin-tips is an article. */
function segments(names: string): RegExp {
  return new RegExp(`/(?:${names.trim().split(/\s+/).join("|")})(?:/|$)`);
}

const STATIC_FILE = /\.(jpe?g|png|gif|svg|webp|avif|bmp|ico|css|m?js|ts|map|woff2?|[ot]tf|eot|mp[34]|wav|webm|gz|br)$/;

const SECRETS = segments(String.raw`
  \.env(?:[._-][\w.-]+)? \.git \.svn \.hg \.aws \.ssh \.kube \.docker \.vscode \.idea \.ds_store \.htpasswd \.htaccess
  \.npmrc \.netrc \.pgpass \.bash_history \.git-credentials \.ftpconfig wp-config\.php[\w.~-]+ sftp-config\.json`);
const BACKUPS = segments(String.raw`
  (?:backups?|db|database|dump|site|www|data)\.(?:sql|zip|rar|tar|tgz|7z)(?:\.gz)? [^/]+\.php\.(?:bak|old|save|swp)
  id_rsa id_ed25519 (?:credentials|secrets|config|appsettings|database|docker-compose)\.(?:json|ya?ml|php) web\.config phpinfo(?:\.php)? info\.php`);
const WORDPRESS = segments(
  String.raw`wp-admin wp-content wp-includes wp-json wp-[\w-]+\.php xmlrpc\.php wlwmanifest\.xml`,
);
const WORDPRESS_OWN_CALLS = /\/(admin-ajax|wp-cron)\.php$/;
const ADMIN_PANELS = segments(String.raw`
  administrator (?:php)?myadmin[\w.-]* pma adminer(?:\.php)? admin\.php manager/(?:html|text) actuator server-status server-info
  solr geoserver telescope _profiler _ignition debug/default v2/_catalog cgi-bin boaform hnap1 evox owa ecp jmx-console
  fckeditor phpunit meta-inf web-inf alfa_data systembc aa[a-d]\d (?:\d{1,3}|shell|cmd|upl|wso|c99|r57|alfa|eval-stdin)\.php`);
const FILE_INCLUSION =
  /(?:\.\.[/\\]){2}|=\/(?:etc\/passwd|proc\/self\/)|=(?:php|expect|phar|file|data|zip):\/\/|auto_prepend_file|\$\{jndi:/;
const URL_PARAMETER = /(?:^|&)([^=&]*)=(?:https?|ftps?):\/\/([^/&:]+)[^/&]*([^&]*)/g;
const INCLUDED_NAME = /^(?:page|file|inc|include|path|dir|root|template|module|lang)$|_(?:path|dir|root|file)\]?$/;
const CUT_SHORT = /\.\w{2,4}(?:\?+|\0)$/;
const SOURCE_FILE = /\.(?:txt|inc|php\d?|phtml|sh|pl)$/;
const VIEWED_FILE = /\.(?:pdf|epub|json|m3u8|docx?)(?:\?|$)/;
const SIGN_IN_PATH =
  /\/(?:wp-login\.php|xmlrpc\.php|(?:log|sign)[-_]?(?:in|on)(?:\.php|\.aspx?)?|login_check|j_security_check|authenticatebyname|auth\/callback\/credentials|sign-in\/email|administrator\/index\.php)\/?$|^\/sessions?\/?$/;
const SQL_INJECTION =
  /['")\d]\s{0,9}union\s{1,9}(?:all\s)?select\s|['"]\s{0,9}(?:or|and)\s{1,9}['"]?\d{1,9}['"]?\s?=\s?['"]?\d|\b(?:pg_sleep|extractvalue|updatexml)\(|(?:and|or|select)[\s(]{1,9}sleep\(\d|waitfor\s{1,9}delay\s/;
const SCANNER_AGENT =
  /\b(sqlmap|nikto|nmap|masscan|zgrab|nuclei|wpscan|dirbuster|gobuster|feroxbuster|wfuzz|acunetix|nessus|openvas|mozlila|l9explore|fuzz faster)/i;

const isScannerAgent = remembering((userAgent) => SCANNER_AGENT.test(userAgent));

export function isStaticFile(path: string): boolean {
  return STATIC_FILE.test(path);
}

export function isFailure(status: number): boolean {
  return status === 400 || status === 401 || status === 403 || status === 404 || status === 405;
}

/** Many honest parameters hold a URL, so only one that a script could be made to load and run counts. */
function includesRemoteFile({ path, query, status, isOwnHost }: Inspected): boolean {
  if (!query.includes("://")) return false;
  const mayBeScript = path.endsWith(".php") || path.endsWith("/") || isFailure(status);
  return [...query.matchAll(URL_PARAMETER)].some(([, name = "", host = "", file = ""]) => {
    if (isOwnHost(host)) return false;
    // The ending makes the server ignore whatever the script appends.
    if (CUT_SHORT.test(file)) return true;
    if (!INCLUDED_NAME.test(name)) return path.endsWith(".php") && file.endsWith(".txt");
    return SOURCE_FILE.test(file) || (mayBeScript && !VIEWED_FILE.test(file) && !isStaticFile(file));
  });
}

/** A wrong password is often answered 200 or 302, so the status says nothing. */
export function isSignIn({ method, path, query }: Inspected, ownPaths: readonly string[]): boolean {
  if (method !== "POST") return false;
  // WordPress.com keeps a Jetpack site in step through xmlrpc.php.
  if (query.includes("for=jetpack") && query.includes("signature=")) return false;
  return SIGN_IN_PATH.test(path) || ownPaths.some((own) => own.replace(/\/$/, "") === path.replace(/\/$/, ""));
}

/**
 * Names that no visitor asks for count at any status, since many apps answer 200 to everything. Software that a site may
 * really run counts only when the request failed.
 */
export const PROBES: [Family, (request: Inspected) => boolean][] = [
  ["secrets", ({ path, status }) => SECRETS.test(path) || (isFailure(status) && BACKUPS.test(path))],
  [
    "file_inclusion",
    (request) => FILE_INCLUSION.test(request.path) || FILE_INCLUSION.test(request.query) || includesRemoteFile(request),
  ],
  ["sql_injection", ({ query }) => SQL_INJECTION.test(query)],
  [
    "wordpress",
    ({ path, status }) =>
      isFailure(status) && WORDPRESS.test(path) && !WORDPRESS_OWN_CALLS.test(path) && !isStaticFile(path),
  ],
  ["admin_panels", ({ path, status }) => isFailure(status) && ADMIN_PANELS.test(path) && !isStaticFile(path)],
  // A bare "-" is a connection that a browser opened in advance and never used.
  [
    "scanner_agents",
    ({ method, path, status, userAgent }) => (method ? isScannerAgent(userAgent) : status === 400 && path.length > 1),
  ],
];
