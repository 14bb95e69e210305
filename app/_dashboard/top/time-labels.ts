const CLOCK = { hour: "2-digit", minute: "2-digit" } as const;
const DAY = { day: "numeric", month: "short" } as const;
const FULL_DAY = { ...DAY, weekday: "short", year: "numeric" } as const;

/** A label is already local time, so it is read and written as if it were UTC. */
function labelFormat(options: Intl.DateTimeFormatOptions): (label: string) => string {
  const format = new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
  return (label) => format.format(new Date(label.length > 10 ? `${label.replace(" ", "T")}Z` : label));
}

export const FORMATS = {
  minute: { tick: labelFormat(CLOCK), full: labelFormat({ ...DAY, ...CLOCK }) },
  hour: { tick: labelFormat(CLOCK), full: labelFormat({ ...DAY, ...CLOCK, weekday: "short" }) },
  day: { tick: labelFormat(DAY), full: labelFormat(FULL_DAY) },
  week: {
    tick: labelFormat(DAY),
    full: (label: string): string => `Week of ${labelFormat({ ...DAY, year: "numeric" })(label)}`,
  },
  month: {
    tick: labelFormat({ month: "short", year: "numeric" }),
    full: labelFormat({ month: "long", year: "numeric" }),
  },
};

/** For hours over several days. */
export const formatDayAndHour = labelFormat({ ...DAY, ...CLOCK });
