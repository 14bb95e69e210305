import { geoNaturalEarth1, geoPath } from "d3-geo";
import { iso31661NumericToAlpha2 } from "iso-3166";
import { type MouseEvent, type ReactNode, useState } from "react";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import atlas from "world-atlas/countries-110m.json";
import type { ResultRow } from "@/lib/stats/result/response-schema";
import { formatMetric, numberOf } from "../metrics";
import { useRowFilter } from "./use-row-filter";

const [WIDTH, HEIGHT] = [520, 270];

function drawCountries(): { name: string; code?: string; outline: string }[] {
  const world = atlas as unknown as Topology<{ countries: GeometryCollection<{ name: string }> }>;
  const features = feature(world, world.objects.countries).features.filter(
    ({ properties }) => properties.name !== "Antarctica",
  );
  const projection = geoNaturalEarth1()
    .rotate([-11, 0])
    .fitSize([WIDTH, HEIGHT], { type: "FeatureCollection", features });
  const draw = geoPath(projection).digits(1);
  return features.map((country) => {
    const { name } = country.properties;
    return {
      name,
      code: name === "Kosovo" ? "XK" : iso31661NumericToAlpha2[String(country.id)],
      outline: draw(country) ?? "",
    };
  });
}

const COUNTRIES = drawCountries();

function shade(percent: number): string {
  return `color-mix(in oklab, var(--color-accent) ${percent}%, var(--color-surface))`;
}

/** The Countries tab holds the same figures for the keyboard and for screen readers. */
export default function WorldMap({ rows }: { rows: ResultRow[] }): ReactNode {
  const filterTo = useRowFilter("country");
  const [pointedAt, setPointedAt] = useState<ResultRow>();
  const byCode = new Map(rows.map((row) => [String(row.dimensions[0]), row]));
  const largest = numberOf(rows[0]?.metrics[0]);
  const rowAt = ({ target }: MouseEvent): ResultRow | undefined =>
    byCode.get((target as SVGElement).dataset.code ?? "");
  const shown = pointedAt ?? rows[0];
  return (
    <div className="flex h-full flex-col pt-3">
      <p className="flex h-5 items-baseline gap-2">
        <span className={shown ? "font-medium" : "text-muted"}>
          {shown?.dimensions[1] ?? "No locations in this period"}
        </span>
        {shown && (
          <span className="text-muted tabular-nums">
            {formatMetric("visitors", shown.metrics[0], true)} {shown.metrics[0] === 1 ? "visitor" : "visitors"}
          </span>
        )}
      </p>
      <svg
        role="img"
        aria-label="Visitors by country"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        className="min-h-0 w-full flex-1"
        onPointerMove={(event) => setPointedAt(rowAt(event))}
        onPointerLeave={() => setPointedAt(undefined)}
        onPointerUp={(event) => {
          const row = rowAt(event);
          if (row && event.button === 0) filterTo(row);
        }}
      >
        {COUNTRIES.map(({ name, code, outline }) => {
          const row = byCode.get(code ?? "");
          return (
            <path
              key={name}
              d={outline}
              data-code={code}
              strokeWidth={0.5}
              className={row ? "cursor-pointer stroke-surface hover:stroke-ink" : "stroke-surface"}
              style={{
                fill: row ? shade(18 + 82 * Math.sqrt(numberOf(row.metrics[0]) / largest)) : "var(--color-line)",
              }}
            />
          );
        })}
      </svg>
    </div>
  );
}
