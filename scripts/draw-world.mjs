import { createRequire } from "node:module";
import { geoNaturalEarth1, geoPath } from "d3-geo";
import { iso31661NumericToAlpha2 } from "iso-3166";
import { feature } from "topojson-client";

/** Twice the size at which it is shown, so that whole numbers are exact enough. */
const [width, height] = [1040, 540];

/** Steps from one point to the next are short, and compress to half of what the points themselves do. */
function inSteps(outline) {
  let last = [0, 0];
  return outline.replace(/([ML])(-?\d+),(-?\d+)/g, (_, command, ...numbers) => {
    const point = numbers.slice(0, 2).map(Number);
    const step = [point[0] - last[0], point[1] - last[1]];
    last = point;
    return command === "M" ? `M${point}` : `l${step}`;
  });
}

/** The dashboard's map as SVG paths. Drawn when building, so that no browser loads the atlas and the projection. */
export function drawWorld() {
  const atlas = createRequire(import.meta.url)("world-atlas/countries-110m.json");
  const { features: all } = feature(atlas, atlas.objects.countries);
  const features = all.filter(({ properties }) => properties.name !== "Antarctica");
  const projection = geoNaturalEarth1()
    .rotate([-11, 0])
    .fitSize([width, height], { type: "FeatureCollection", features });
  const draw = geoPath(projection).digits(0);
  const countries = features.map((country) => {
    const { name } = country.properties;
    return {
      name,
      code: name === "Kosovo" ? "XK" : iso31661NumericToAlpha2[country.id],
      outline: inSteps(draw(country)),
    };
  });
  return { width, height, countries };
}
