import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { SETTING_NAMES } from "./settings";

/** Read by Node, by the `import` and `mcp` commands, or by other programs that share an environment with Gatehouse. */
const OTHER_NAMES = /^(NODE_|NEXT_|PG|POSTGRES_(HOST|PORT)$|GATEHOUSE_(URL|API_KEY|HOST|UPSTREAM)$|TZ$)/;

/** How many characters must be added, removed or replaced to turn one text into the other. */
function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const [rowIndex, character] of [...from].entries()) {
    const row = [rowIndex + 1];
    for (const [index, other] of [...to].entries()) {
      const replaced = Number(above[index]) + Number(character !== other);
      row.push(Math.min(replaced, Number(above[index + 1]) + 1, Number(row[index]) + 1));
    }
    above = row;
  }
  return Number(above.at(-1));
}

function settingMeantBy(name: string, mostEdits: (setting: string) => number): string | undefined {
  const bare = name.toUpperCase().replace(/^GATEHOUSE_/, "");
  const near = SETTING_NAMES.filter((setting) => editDistance(bare, setting) <= mostEdits(setting));
  return near.sort((a, b) => editDistance(bare, a) - editDistance(bare, b))[0];
}

function isUnknown(name: string): boolean {
  return !SETTING_NAMES.includes(name) && !OTHER_NAMES.test(name);
}

/** The environment holds other programs' variables too, so there only a near miss is worth a warning. */
export function warnOfUnknownNames(inFile: string[], inEnvironment: string[]): string[] {
  const warnings: string[] = [];
  for (const name of new Set([...inFile, ...inEnvironment].filter(isUnknown))) {
    const isInFile = inFile.includes(name);
    const meant = settingMeantBy(name, ({ length }) => (isInFile ? Math.max(2, length / 5) : length / 5));
    if (meant) warnings.push(`${name} is not a setting. Did you mean ${meant}?`);
    else if (isInFile) warnings.push(`${name} in .env is not a setting.`);
  }
  return warnings;
}

/** Adds what `.env` in the working folder sets and the environment does not. Returns warnings about the names in both. */
export function loadEnvFile(): string[] {
  // Some editors on Windows begin a file with a byte order mark, which would become part of the first name.
  const values = existsSync(".env") ? parseEnv(readFileSync(".env", "utf8").replace(/^\uFEFF/, "")) : {};
  const warnings = warnOfUnknownNames(Object.keys(values), Object.keys(process.env));
  for (const [name, value] of Object.entries(values)) process.env[name] ??= value;
  return warnings;
}
