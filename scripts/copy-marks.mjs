// Takes the flags, the logos and the map that pages use out of their packages, so that the build serves them itself.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { drawWorld } from "./draw-world.mjs";
import { root } from "./steps.mjs";

const OUTPUT = path.join(root, "app/_ui/marks/copied");

const readJson = (file) => JSON.parse(readFileSync(path.join(root, file), "utf8"));
const ruleFor = (mark, file) => `[data-mark="${mark}"] { background-image: url("./${file}"); }`;

function copyFlags() {
  cpSync(path.join(root, "node_modules/flag-icons/flags/4x3"), OUTPUT, { recursive: true });
  const ofCountries = readdirSync(OUTPUT).filter((file) => /^[a-z]{2}\.svg$/.test(file));
  return ofCountries.map((file) => ruleFor(`flag:${file.slice(0, 2).toUpperCase()}`, file));
}

function copyLogos() {
  const sets = {
    logos: readJson("node_modules/@iconify-json/logos/icons.json"),
    "simple-icons": readJson("node_modules/@iconify-json/simple-icons/icons.json"),
  };
  return [...new Set(Object.values(readJson("app/_ui/marks/logos.json")))].map((mark) => {
    const [setName, name] = mark.split(":");
    const set = sets[setName];
    const { body, width = set.width, height = set.height } = set.icons[name];
    const file = `${setName}-${name}.svg`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}">${body}</svg>`;
    writeFileSync(path.join(OUTPUT, file), svg);
    return ruleFor(mark, file);
  });
}

export function copyMarks() {
  rmSync(OUTPUT, { recursive: true, force: true });
  writeFileSync(path.join(OUTPUT, "marks.css"), [...copyFlags(), ...copyLogos()].join("\n"));
  writeFileSync(path.join(OUTPUT, "world.json"), JSON.stringify(drawWorld()));
}
