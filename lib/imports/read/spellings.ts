import { DAY } from "@/lib/platform/durations";

export type DateOrder = "dmy" | "mdy";

/** Why a text could not be read. It finishes a sentence that begins with the text. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

const GROUPED = /^([1-9]\d{0,2}(?:([,.'’\s])\d{2,3})*?(?:[,.'’\s]\d{3})|\d+)(?:[.,]0+)?$/;
/** From the eleventh power on, it is a spreadsheet's way of dropping digits. */
const SCIENTIFIC = /^\d([.,]\d{1,20})?e\+?(0?\d|10)$/i;

/** A count. Since it is whole, a point before three digits can only group thousands, unless they are all zeros. */
export function readCount(written: string, hasDecimalComma: boolean): number | Unreadable {
  if (/^\d{0,15}$/.test(written)) return Number(written);
  const text = written.normalize("NFKC");
  const scientific = SCIENTIFIC.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
  if (Number.isInteger(scientific)) return scientific;
  if (!hasDecimalComma && /^[1-9]\d{0,2}\.000$/.test(text)) {
    return new Unreadable("could be in thousands or have decimals. Write it without a point");
  }
  const digits = text.length < 30 ? GROUPED.exec(text.replace(/^\+/, ""))?.[1]?.replace(/\D/g, "") : undefined;
  return digits && digits.length <= 15 ? Number(digits) : new Unreadable("is not a whole number of 0 or more");
}

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const CLOCK =
  /(?:T|,?\s+(?:at\s+)?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]m)?\s*(?:Z|UTC|GMT)?\s*(?:([+-])(\d\d):?(\d\d)?)?(?:\sUTC)?$/i;
const YEAR_LAST = /^(\d\d?)([/.-])\s?(\d\d?)\2\s?(\d{4}|\d\d)(?!\d)/;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const NO_DATE = new Unreadable("is not a date. Write it like 2024-01-31");

/** The order that a date such as 31/01/2024 proves, "either" if it proves none, and nothing for other spellings. */
export function orderShownBy(text: string): DateOrder | "either" | undefined {
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  if (!first) return undefined;
  if (Number(second) > 12) return "mdy";
  return Number(first) > 12 ? "dmy" : "either";
}

function fullYear(year: string = ""): number {
  return Number(year) + (year.length === 2 ? 2000 : 0);
}

function readDateParts(text: string, order: DateOrder | undefined): number[] | Unreadable {
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map(Number);
  const [whole, first, separator, second, year] = YEAR_LAST.exec(text) ?? [];
  if (whole === text) {
    const shown = orderShownBy(text);
    // Nearly all who write dates with points put the day first.
    const assumed = separator === "." || Number(first) === Number(second) ? "dmy" : undefined;
    const used = shown === "either" ? (order ?? assumed) : shown;
    if (!used) return new Unreadable("could have the day or the month first. Give the date_order, dmy or mdy");
    return [fullYear(year), ...(used === "dmy" ? [second, first] : [first, second]).map(Number)];
  }
  const words = text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => word.startsWith(name)));
  const numbers = text.match(/\d+/g) ?? [];
  if (month < 0 || numbers.length !== 2) return NO_DATE;
  const [day, namedYear] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  return [fullYear(namedYear), month + 1, Number(day)];
}

/** The time on the clock as milliseconds from 1970, and how far that clock is ahead of UTC. */
export interface WrittenTime {
  local: number;
  offset: number;
}

function readWritten(text: string, order: DateOrder | undefined): WrittenTime | Unreadable {
  if (/^\d{10}(\d{3})?$/.test(text)) return { local: Number(text.padEnd(13, "0")), offset: 0 };
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    return { local: SPREADSHEET_EPOCH + Math.round((Number(text.replace(",", ".")) * DAY) / 1000) * 1000, offset: 0 };
  }
  const clock = CLOCK.exec(text);
  const parts = readDateParts(text.slice(0, clock?.index), order);
  if (parts instanceof Unreadable) return parts;
  const [year = 0, month = 0, day = 0] = parts;
  const [, hours = 0, minutes = 0, seconds = 0, fraction = "", half, sign, aheadHours = 0, aheadMinutes = 0] =
    clock ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  const local = Date.UTC(year, month - 1, day, hour, +minutes, +seconds, Number(fraction.padEnd(3, "0").slice(0, 3)));
  if (month < 1 || month > 12 || +minutes > 59 || new Date(local).getUTCDate() !== day || year < 1971) return NO_DATE;
  return { local, offset: (sign === "-" ? -1 : 1) * (+aheadHours * 60 + +aheadMinutes) * 60_000 };
}

/** A date, with or without a time, as people and spreadsheets write it. */
export function readTime(text: string, order?: DateOrder): WrittenTime | Unreadable {
  const time = text.length > 60 ? NO_DATE : readWritten(text, order);
  if (time instanceof Unreadable || (time.local >= Date.UTC(1971) && time.local < Date.UTC(2100))) return time;
  return new Unreadable("does not lie between 1971 and 2099");
}
