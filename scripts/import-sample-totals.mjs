// What the sample exports hold. A report has its number of rows, its columns' sums, and some of its breakdowns.

/** The dimension that all of a report's rows have, and the metric that its breakdowns here are of. */
export const REPORTS = {
  visitors: {},
  sources: { dimension: "visit:source" },
  pages: { dimension: "event:page" },
  entry_pages: { dimension: "visit:entry_page" },
  exit_pages: { dimension: "visit:exit_page" },
  locations: { dimension: "visit:country" },
  devices: { dimension: "visit:device" },
  browsers: { dimension: "visit:browser" },
  operating_systems: { dimension: "visit:os" },
  custom_events: { dimension: "event:name", metric: "events" },
};

const DIRECT = "Direct / None";
const OUTBOUND = "Outbound Link: Click";

function ofVisits([rows, visitors, visits, pageviews, bounces, visit_duration], by, visitsColumn = "visits") {
  return { rows, visitors, [visitsColumn]: visits, pageviews, bounces, visit_duration, by };
}

export const PLAUSIBLE = {
  days: ["2023-02-09", "2023-02-17"],
  top: [18_756, 25_234, 56_052, 62, 177, 2.22],
  reports: {
    visitors: ofVisits([9, 18_756, 25_234, 56_052, 15_672, 4_477_606]),
    sources: ofVisits([9, 33, 35, 101, 19, 10_191], { "visit:source": { Google: 23, GitHub: 4 } }),
    pages: { rows: 9, visitors: 38, visits: 39, pageviews: 45, by: { "event:page": { "/docs/goal-conversions": 9 } } },
    entry_pages: ofVisits([9, 52, 53, 117, 28, 8670], { "visit:entry_page": { "/docs": 28 } }, "entrances"),
    exit_pages: ofVisits([9, 30, 30, 65, 25, 370], { "visit:exit_page": { "/docs": 14 } }, "exits"),
    locations: ofVisits([9, 10, 11, 32, 4, 4536]),
    devices: ofVisits([9, 378, 415, 795, 269, 52_355], {
      "visit:device": { Desktop: 302, Mobile: 39, Laptop: 36, Tablet: 1 },
    }),
    browsers: ofVisits([9, 104, 117, 248, 68, 19_395], { "visit:browser": { Chrome: 68, Firefox: 28, Safari: 7 } }),
    operating_systems: ofVisits([9, 14, 15, 43, 10, 167]),
    custom_events: { rows: 7, visitors: 10, events: 10, by: { "event:name": { [OUTBOUND]: 6, Signup: 3, 404: 1 } } },
  },
};

export const OLD_COLUMNS = {
  days: ["2011-12-25", "2011-12-30"],
  top: [22, 29, 99, 55, 462, 3.41],
  reports: {
    visitors: { rows: 6, visitors: 22 },
    sources: {
      rows: 24,
      visitors: 282,
      visits: 301,
      by: { "visit:source": { [DIRECT]: 115, Pinterest: 76, Google: 67 } },
    },
    pages: { rows: 16, visitors: 65, pageviews: 69 },
    entry_pages: { rows: 27, visitors: 113, entrances: 124 },
    exit_pages: { rows: 19, visitors: 67, exits: 70 },
    locations: { rows: 31, visitors: 39, visits: 44 },
    devices: {
      rows: 12,
      visitors: 354,
      visits: 382,
      by: { "visit:device": { Mobile: 220, Desktop: 106, Tablet: 28 } },
    },
    browsers: { rows: 19, visitors: 155, visits: 170, by: { "visit:browser": { Safari: 69, Chrome: 55 } } },
    operating_systems: { rows: 14, visitors: 251, visits: 272 },
    custom_events: { rows: 7, visitors: 685, events: 3228 },
  },
};

export const GA4 = {
  days: ["2024-01-01", "2024-01-31"],
  top: [6127, 6261, 13_354, 38, 53, 2.13],
  reports: {
    visitors: ofVisits([31, 6127, 6261, 13_354, 2352, 334_711]),
    sources: ofVisits([210, 6128, 6263, 13_354, 2354, 334_711], {
      "visit:source": { Google: 4671, [DIRECT]: 880 },
      "visit:channel": { "Organic Search": 4789 },
    }),
    devices: ofVisits([93, 6128, 6263, 13_354, 2353, 334_711], {
      "visit:device": { Mobile: 5277, Desktop: 754, Tablet: 97 },
    }),
    browsers: ofVisits([233, 6621, 6264, 13_354, 2354, 334_711], {
      "visit:browser": { Chrome: 4625, Safari: 982, "Mobile App": 182 },
    }),
    operating_systems: ofVisits([1068, 6787, 6268, 13_354, 2357, 334_711], {
      "visit:os": { Android: 4319, Mac: 225, "GNU/Linux": 176 },
    }),
    pages: {
      rows: 587,
      visitors: 1086,
      visits: 1120,
      pageviews: 1398,
      total_time_on_page: 34_221,
      by: { "event:page": { "/brza-kukuruza/": 119 } },
    },
    entry_pages: ofVisits(
      [540, 994, 1019, 1398, 421, 34_221],
      { "visit:entry_page": { "/brza-kukuruza": 119 } },
      "entrances",
    ),
    locations: ofVisits([397, 993, 1022, 1398, 421, 34_221], { "visit:country": { RS: 359, HR: 228, BA: 160 } }),
    custom_events: {
      rows: 56,
      visitors: 1541,
      events: 2177,
      by: { "event:name": { scroll: 2130, view_search_results: 30, [OUTBOUND]: 17 } },
    },
  },
};
