import Bowser from "bowser";
import { isbot } from "isbot";
import { memoize } from "@/lib/platform/process/memoize";

/** Named as ClickHouse's columns. What is unknown is absent. */
export interface AgentTraits {
  browser?: string;
  browser_version?: string;
  os?: string;
  os_version?: string;
  device?: string;
}

const MAX_LENGTH = 512;

// Where Bowser's names differ from those in Plausible's reports.
const BROWSER_NAMES: Record<string, string> = {
  "Samsung Internet for Android": "Samsung Browser",
  "Amazon Silk": "Mobile Silk",
  DuckDuckGo: "DuckDuckGo Privacy Browser",
  Focus: "Firefox Focus",
  Miui: "MIUI Browser",
  "NAVER Whale Browser": "Whale Browser",
};
const OS_NAMES: Record<string, string> = { macOS: "Mac", Linux: "GNU/Linux" };
const DEVICES: Record<string, string> = { mobile: "Mobile", tablet: "Tablet", desktop: "Desktop", tv: "Desktop" };

/**
 * Browsers that pass for Chrome, Safari or an app's web view unless their own token is looked for first. Each token is
 * followed by the version.
 */
const BROWSER_TOKENS = Object.entries({
  "MIUI Browser": "MiuiBrowser",
  "Yandex Browser": "YaBrowser|YaSearchBrowser|YaSearchApp|YaApp_Android|YaApp_iOS",
  "Opera GX": "OPX",
  Opera: "OPR|OPiOS",
  "Microsoft Edge": "EdgA|EdgiOS",
  "Samsung Browser": "SamsungBrowser",
  "Huawei Browser": "HuaweiBrowser",
  "Honor Browser": "HonorBrowser",
  "vivo Browser": "VivoBrowser",
  HeyTapBrowser: "HeyTapBrowser",
  "Oppo Browser": "OppoBrowser",
  "Realme Browser": "RealmeBrowser",
  "UC Browser": "UCBrowser",
  Quark: "Quark",
  "Baidu Browser": "baidubrowser|BIDUBrowser",
  "Sogou Mobile Browser": "SogouMobileBrowser",
  "Coc Coc": "coc_coc_browser",
  "Whale Browser": "Whale",
  "DuckDuckGo Privacy Browser": "DuckDuckGo|Ddg",
  Ecosia: "Ecosia android|Ecosia ios",
  Brave: "Brave",
  "Aloha Browser": "AlohaBrowser",
  "Phoenix Browser": "PHX",
  "Avast Secure Browser": "Avast|AvastSecureBrowser",
  "Oculus Browser": "OculusBrowser",
  "Seznam Browser": "SznProhlizec",
}).map(([name, token]) => ({ name, pattern: new RegExp(`\\b(?:${token})[/@](\\S*)`) }));

const KNOWN_BROWSERS = new Set(Object.values(Bowser.BROWSER_MAP));
const LINUX_DISTRIBUTION = /\b(Ubuntu|Fedora|Debian)\b/;
const IN_APP =
  /\b(FBAN|FBAV|FB_IAB|Instagram|LinkedInApp|MicroMessenger|Snapchat|Pinterest|Twitter for|musical_ly|BytedanceWebview|GSA\/|Line\/|KAKAOTALK|NAVER\(inapp|baiduboxapp|Barcelona \d)/;
const CRAWLER =
  /bot\b|bot[-_/]|crawl|spider|scrap(er|y)|slurp|scanner|externalhit|externalagent|whatsapp|preview|monitor|uptime|pingdom|feedfetcher|headless|lighthouse|-google\b|^google(?!-(api|http))|zgrab|masscan/i;

function majorMinor(version: string | undefined): string | undefined {
  return version && /^\d+(\.\d+)?/.exec(version)?.[0];
}

function browserOf(agent: string, { browser }: Bowser.Parser.ParsedResult): AgentTraits {
  if (IN_APP.test(agent)) return { browser: "Mobile App" };
  for (const { name, pattern } of BROWSER_TOKENS) {
    const version = pattern.exec(agent)?.[1];
    if (version !== undefined) return { browser: name, browser_version: majorMinor(version) };
  }
  if (agent.includes("; wv)")) return { browser: "Mobile App" };
  // For an agent that it does not know, Bowser offers whatever stands before the last slash.
  if (!browser.name || !KNOWN_BROWSERS.has(browser.name)) return {};
  return { browser: BROWSER_NAMES[browser.name] ?? browser.name, browser_version: majorMinor(browser.version) };
}

function systemOf(agent: string, { os: { name, version, versionName } }: Bowser.Parser.ParsedResult): AgentTraits {
  if (!name) return {};
  const distribution = name === "Linux" ? LINUX_DISTRIBUTION.exec(agent)?.[1] : undefined;
  return {
    os: distribution ?? OS_NAMES[name] ?? name,
    os_version: name === "Windows" ? versionName : majorMinor(version),
  };
}

function traitsOf(agent: string): AgentTraits {
  if (!agent) return {};
  const parsed = Bowser.parse(agent);
  const device = DEVICES[parsed.platform.type ?? ""] ?? (parsed.os.name === "Chrome OS" ? "Desktop" : undefined);
  return { ...browserOf(agent, parsed), ...systemOf(agent, parsed), device };
}

/** Office suites and mail scanners, which open a link before its reader does. */
const LOOKS_AHEAD =
  /ms-?office|microsoft[ -](office|outlook|word|excel|powerpoint|onenote|webdav)|macoutlook|outlook-(ios|android)|(libre|open)office|wps office|safelinks|proofpoint|mimecast|barracuda|ironport|messagelabs|symantec|forcepoint|fortiguard|trend ?micro|sophos|zscaler|imageproxy|mailproxy/i;
/** Apps that add words to a browser's agent which isbot may take for a program's. */
const OTHER_APPS = /\b(Telegram-Android|trill_|TikTok|Reddit\/|Weibo|DingTalk|Zalo|Viber\/|Flipboard\/|YJApp)/;
const NAMES_ITS_OWNER = /https?:\/\/|compatible;/;

function kindOf(agent: string): "person" | "bot" | "library" {
  if (LOOKS_AHEAD.test(agent)) return "bot";
  const isBrowserLike = /^Mozilla\/.*\(/.test(agent);
  // Cubot makes phones.
  const isCrawler = CRAWLER.test(agent.replace(/cubot/gi, ""));
  const isInApp = IN_APP.test(agent) || (isBrowserLike && OTHER_APPS.test(agent));
  if (isInApp && !isCrawler && !NAMES_ITS_OWNER.test(agent)) return "person";
  if (isBrowserLike) return isbot(agent) ? "bot" : "person";
  if (isCrawler) return "bot";
  // isbot counts everything that is not a browser, but servers and apps send real events through HTTP libraries.
  return !agent || isbot(agent) ? "library" : "person";
}

const examine = memoize((agent) => ({ traits: traitsOf(agent), kind: kindOf(agent) }));

export function describeAgent(userAgent: string): Readonly<AgentTraits> {
  return examine(userAgent.slice(0, MAX_LENGTH)).traits;
}

/** Crawlers, link previews, monitors and headless browsers. Neither an HTTP library nor a missing agent is one. */
export function isBot(userAgent: string): boolean {
  return examine(userAgent.slice(0, MAX_LENGTH)).kind === "bot";
}

/** A browser, also one inside an app. An HTTP library may report a person's visit, but its own request is no click. */
export function isBrowser(userAgent: string): boolean {
  return examine(userAgent.slice(0, MAX_LENGTH)).kind === "person";
}
