// The Stats API's rules as plain loops over arrays. It shares no code with the engine.

const TRAITS = ["source", "browser", "country"];
const LABELS = { source: "Direct / None", browser: "(not set)" };
const EVENT_METRICS = ["pageviews", "events", "scroll_depth", "time_on_page", "total_revenue"];
const VISIT_METRICS = ["bounce_rate", "visit_duration", "views_per_visit"];

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const distinct = (rows, key) => new Set(rows.map((row) => row[key])).size;
const kindOf = (name) => (name.startsWith("event:") ? "event" : /entry|exit/.test(name) ? "visit" : "shared");
const isLeaf = (filter) => filter.length > 2;
const childrenOf = ([operator, operand]) => (operator === "and" || operator === "or" ? operand : [operand]);
const leavesOf = (filters) => filters.flatMap((filter) => (isLeaf(filter) ? [filter] : leavesOf(childrenOf(filter))));

function roundToEven(value, digits = 0) {
  const scaled = value * 10 ** digits;
  return (scaled % 1 === 0.5 ? 2 * Math.round(scaled / 2) : Math.round(scaled)) / 10 ** digits;
}

function groups(rows, keysOf) {
  const grouped = new Map();
  for (const row of rows) {
    for (const key of new Set(keysOf(row).map((values) => JSON.stringify(values)))) {
      grouped.set(key, [...(grouped.get(key) ?? []), row]);
    }
  }
  return grouped;
}

export function buildVisits(events) {
  const visits = [];
  for (const event of events.toSorted((a, b) => a.at - b.at)) {
    let visit = visits.findLast(({ visitor }) => visitor === event.visitor);
    if (!visit || event.at - visit.events.at(-1).at > 1800) {
      if (event.name === "engagement") continue;
      visit = { visitor: event.visitor, events: [], ...Object.fromEntries(TRAITS.map((key) => [key, event[key]])) };
      visit.visit = visit;
      visits.push(visit);
    }
    visit.events.push({ ...event, visit });
  }
  for (const visit of visits) {
    const real = visit.events.filter(({ name }) => name !== "engagement");
    const views = real.filter(({ name }) => name === "pageview");
    Object.assign(visit, {
      start: real[0].at,
      end: real.at(-1).at,
      views: views.length,
      bounced: views.length < 2 && !real.some(({ name, interactive }) => name !== "pageview" && interactive !== false),
      entry_page: views[0]?.pathname ?? "",
      exit_page: views.at(-1)?.pathname ?? "",
    });
  }
  return visits;
}

function meets(event, goal) {
  if (goal.event_name) return event.name === goal.event_name;
  const fits = new RegExp(`^${goal.page_path.replace(/\*+/g, ".*")}$`, "s").test(event.pathname);
  if (goal.scroll_threshold === undefined) return fits && event.name === "pageview";
  return fits && event.name === "engagement" && event.scroll_depth >= goal.scroll_threshold;
}

function storedIn(row, dimension) {
  const [, name, key] = dimension.split(":");
  if (name === "props") return row.props?.[key];
  return dimension.startsWith("event:") ? row[name === "page" ? "pathname" : name] : (row.visit[name] ?? "");
}

function leafHolds(row, [operator, dimension, clauses, modifier], goals) {
  if (dimension === "event:goal") return goals.some((goal) => clauses.includes(goal.display_name) && meets(row, goal));
  const value = storedIn(row, dimension);
  if (value === undefined) return operator === (clauses.includes("(none)") ? "is" : "is_not");
  const fold = (text) => (modifier ? text.toLowerCase() : text);
  const fits = (clause) => {
    if (operator.startsWith("matches")) return new RegExp(clause, "s").test(value);
    if (operator.startsWith("contains")) return fold(value).includes(fold(clause));
    return fold(value) === fold(clause) || (value === "" && ["(not set)", LABELS[dimension.slice(6)]].includes(clause));
  };
  return clauses.some(fits) !== operator.endsWith("_not");
}

/** Rows as `[dimensions, metrics]`, in no order. */
export function naiveQuery({ visits, goals, timezone }, { from, to, metrics, dimensions, filters }) {
  const inRange = ({ at }) => at >= from && at <= to;
  const overlaps = ({ start, end }) => start <= to && end >= from;
  const hasLeaf = (given, kind) => leavesOf(given).some(([, name]) => kindOf(name) === kind);
  const clock = new Intl.DateTimeFormat("sv", { timeZone: timezone, dateStyle: "short", timeStyle: "long" });
  const goalFilters = filters.filter((filter) => filter[1] === "event:goal");
  const selected = goals.filter(({ display_name }) => goalFilters.every(([, , names]) => names.includes(display_name)));

  // An event knows its visit, so any filter can be put to it as a whole.
  function holds(row, filter) {
    const [operator, operand] = filter;
    if (isLeaf(filter)) return leafHolds(row, filter, goals);
    if (operator === "not") return !holds(row, operand);
    if (operator.startsWith("has_")) {
      const done = row.visit.events.some((event) => inRange(event) && holds(event, operand));
      return done === (operator === "has_done");
    }
    return operand[operator === "and" ? "every" : "some"]((child) => holds(row, child));
  }
  const passes = (row, given) => given.every((filter) => holds(row, filter));
  const passingEvents = ({ events }, given) => events.filter((event) => inRange(event) && passes(event, given));

  function eventRows(given, names) {
    const isAboutVisits = hasLeaf(given, "visit") || names.some((name) => kindOf(name) === "visit");
    return visits.filter((visit) => !isAboutVisits || overlaps(visit)).flatMap((visit) => passingEvents(visit, given));
  }

  function labelsOf(row, name, instants) {
    if (name === "event:goal") return selected.filter((goal) => meets(row, goal)).map((goal) => goal.display_name);
    if (name === "time:day") return instants.map((at) => clock.format(at * 1000).slice(0, 10));
    // The zone's name, after the bar, keeps a repeated hour apart.
    if (name === "time:hour") return instants.map((at) => clock.format(at * 1000).replace(/:\d\d:\d\d /, ":00:00|"));
    return [storedIn(row, name) || (name.includes(":props:") ? "(none)" : (LABELS[name.slice(6)] ?? ""))];
  }
  const keysOf = (row, names, instants) =>
    names.reduce((keys, name) => keys.flatMap((key) => labelsOf(row, name, instants).map((v) => [...key, v])), [[]]);

  const byPage = dimensions.includes("event:page");
  const asEntry = (name) => (byPage && name === "event:page" ? "visit:entry_page" : name);
  function renamed(filter) {
    if (isLeaf(filter)) return filter.with(1, asEntry(filter[1]));
    if (filter[0].startsWith("has_")) return filter;
    return [filter[0], filter[0] === "not" ? renamed(filter[1]) : filter[1].map(renamed)];
  }
  const visitFilters = filters.map(renamed);
  const visitRows = visits
    .filter(overlaps)
    .filter((visit) =>
      hasLeaf(visitFilters, "event") ? passingEvents(visit, visitFilters).length > 0 : passes(visit, visitFilters),
    );

  const reports = (list, kind) => metrics.some((m) => list.includes(m)) || dimensions.some((d) => kindOf(d) === kind);
  const flexibleOnEvents =
    reports(EVENT_METRICS, "event") ||
    (hasLeaf(filters, "event") && !reports(VISIT_METRICS, "visit") && !hasLeaf(filters, "visit"));
  const onEvents = (m) => EVENT_METRICS.includes(m) || (flexibleOnEvents && !VISIT_METRICS.includes(m));
  const hourly = dimensions.includes("time:hour");
  const spans = hourly && !leavesOf(filters).some(([, name]) => name === "event:goal");
  function activeAt({ start, end }) {
    const instants = [Math.min(end, to)];
    for (let at = Math.max(start, from); spans && at < instants[0]; at += 300) instants.push(at);
    return instants;
  }
  const sideOf = (m) => (onEvents(m) ? "events" : VISIT_METRICS.includes(m) ? "visits" : "active");
  const used = new Set(metrics.map(sideOf));
  const visitNames = dimensions.map(asEntry);
  const sides = {
    events: groups(used.has("events") ? eventRows(filters, dimensions) : [], (e) => keysOf(e, dimensions, [e.at])),
    visits: groups(used.has("visits") ? visitRows : [], (v) => keysOf(v, visitNames, [Math.min(v.end, to)])),
    active: groups(used.has("active") ? visitRows : [], (v) => keysOf(v, visitNames, activeAt(v))),
  };

  const share = (rows, given) => {
    const total = distinct(eventRows(given, []), "visitor");
    return total > 0 ? roundToEven((distinct(rows, "visitor") / total) * 100, 2) : null;
  };
  const mean = (numbers, digits) => (numbers.length > 0 ? roundToEven(sum(numbers) / numbers.length, digits) : 0);
  function measure(metric, rows, key) {
    const engaged = rows.filter(({ name }) => name === "engagement");
    const goal = goals.find(({ display_name }) => display_name === key[dimensions.indexOf("event:goal")]);
    const pageFilter = visitFilters.find((filter) => filter[1] === "event:page")?.with(1, "visit:entry_page");
    return {
      visitors: () => distinct(rows, "visitor"),
      visits: () => distinct(rows, "visit"),
      pageviews: () => rows.filter(({ name }) => name === "pageview").length,
      events() {
        const picked = goal ? [goal] : goals.filter((g) => goalFilters.some((f) => f[2].includes(g.display_name)));
        return picked.some((g) => g.scroll_threshold) ? null : rows.length - engaged.length;
      },
      percentage: () => share(rows, filters),
      conversion_rate: () =>
        share(
          rows,
          filters.filter(([, name]) => !/^event:(goal|props)/.test(name)),
        ) ?? 0,
      bounce_rate() {
        const entered = rows.filter((visit) => !pageFilter || leafHolds(visit, pageFilter));
        return entered.length > 0 ? roundToEven((entered.filter((v) => v.bounced).length / entered.length) * 100) : 0;
      },
      visit_duration: () => mean(rows.map(({ start, end }) => end - start)),
      views_per_visit: () =>
        mean(
          rows.map(({ views }) => views),
          2,
        ),
      scroll_depth() {
        const byVisit = groups(engaged, ({ visit }) => [visits.indexOf(visit)]).values();
        return engaged.length > 0 ? mean([...byVisit].map((all) => Math.max(...all.map((e) => e.scroll_depth)))) : null;
      },
      time_on_page: () =>
        engaged.length > 0
          ? roundToEven(sum(engaged.map((e) => e.engagement_time)) / 1000 / distinct(engaged, "visit"))
          : null,
      total_revenue() {
        const named = dimensions.includes("event:goal") || leavesOf(filters).some(([, name]) => name === "event:goal");
        if (!named || !(goal ? [goal] : selected).some(({ currency }) => currency)) return null;
        return sum(rows.map(({ name, revenue }) => (name === "Buy" ? revenue.amount : 0)));
      },
    }[metric]();
  }

  const deciding = used.has("events") && !hourly ? [sides.events] : Object.values(sides);
  const keys = dimensions.length > 0 ? new Set(deciding.flatMap((side) => [...side.keys()])) : ["[]"];
  return [...keys].map((key) => [
    JSON.parse(key).map((label) => label.replace(/:00\|.*/, ":00")),
    metrics.map((metric) => measure(metric, sides[sideOf(metric)].get(key) ?? [], JSON.parse(key))),
  ]);
}
