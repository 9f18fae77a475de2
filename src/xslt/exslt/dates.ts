/** The functions of http://exslt.org/dates-and-times. What is not a date of a fitting type gives "" or NaN. */
import { addToDate, difference, secondsOf, sumDurations, writeDuration } from "./date-duration.ts";
import { DAY_NAMES, formatDate, MONTH_NAMES, parseDate } from "./date-pattern.ts";
import {
  completed,
  type DateValue,
  dateAt,
  dayInWeek,
  dayInYear,
  isLeapYear,
  NO_DATE,
  readDate,
  weekInYear,
  writeDate,
} from "./date-value.ts";

export interface DateFunction {
  /** The fewest and the most arguments. */
  readonly least: number;
  readonly most: number;
  /** `now` is read as UTC. For `sum`, `args` are the string values of all the nodes. */
  readonly call: (now: Date, args: readonly string[]) => string | number | boolean;
}

const secondsAt = (now: Date): number => Math.floor(now.getTime() / 1000);
const present = (now: Date): DateValue => dateAt(secondsAt(now), "Z");
const isWholeDate = ({ year, month, day }: DateValue): boolean => !Number.isNaN(year + month + day);
const monthName = (date: DateValue): string => MONTH_NAMES[date.month - 1] ?? "";
const dayName = (date: DateValue): string => DAY_NAMES[dayInWeek(date) - 1] ?? "";

/** A function of one date, which is the present if it is left out. */
function ofDate(part: (date: DateValue) => string | number | boolean): DateFunction {
  return { least: 0, most: 1, call: (now, args) => part(args.length > 0 ? readDate(args[0]) : present(now)) };
}

function ofTwo(call: (first: string, second: string) => string): DateFunction {
  return { least: 2, most: 2, call: (_, args) => call(args[0], args[1]) };
}

/** As in Xalan, the time of a date is midnight, and a fraction of a second is dropped. */
function timeOf(date: DateValue): string {
  if (Number.isNaN(date.hour) && !isWholeDate(date)) return "";
  const { hour, minute, second, zone } = completed(date);
  return writeDate({ ...NO_DATE, hour, minute, second: Math.floor(second), zone });
}

/** Weeks begin on Monday, and the first holds the first of the month. */
function weekInMonth(date: DateValue): number {
  return Math.ceil((date.day + ((8 - dayInWeek(date)) % 7)) / 7);
}

export const DATE_FUNCTIONS: ReadonlyMap<string, DateFunction> = new Map<string, DateFunction>([
  ["date-time", { least: 0, most: 0, call: (now) => writeDate(present(now)) }],
  ["date", ofDate((date) => (isWholeDate(date) ? writeDate({ ...date, hour: NaN }) : ""))],
  ["time", ofDate(timeOf)],
  ["year", ofDate((date) => date.year)],
  ["leap-year", ofDate((date) => (date.year ? isLeapYear(date.year) : NaN))],
  ["month-in-year", ofDate((date) => date.month)],
  ["month-name", ofDate(monthName)],
  ["month-abbreviation", ofDate((date) => monthName(date).slice(0, 3))],
  ["week-in-year", ofDate(weekInYear)],
  ["week-in-month", ofDate(weekInMonth)],
  ["day-in-year", ofDate(dayInYear)],
  ["day-in-month", ofDate((date) => date.day)],
  ["day-of-week-in-month", ofDate((date) => (isWholeDate(date) ? Math.ceil(date.day / 7) : NaN))],
  ["day-in-week", ofDate(dayInWeek)],
  ["day-name", ofDate(dayName)],
  ["day-abbreviation", ofDate((date) => dayName(date).slice(0, 3))],
  ["hour-in-day", ofDate((date) => date.hour)],
  ["minute-in-hour", ofDate((date) => date.minute)],
  ["second-in-minute", ofDate((date) => Math.floor(date.second))],
  ["format-date", ofTwo((date, pattern) => formatDate(readDate(date), pattern))],
  ["parse-date", ofTwo(parseDate)],
  ["add", ofTwo((date, duration) => addToDate(readDate(date), duration))],
  ["add-duration", ofTwo((first, second) => sumDurations([first, second]))],
  ["difference", ofTwo((start, end) => difference(readDate(start), readDate(end)))],
  [
    "duration",
    {
      least: 0,
      most: 1,
      call: (now, args) => writeDuration(0, args.length > 0 ? Number(args[0].trim() || NaN) : secondsAt(now)),
    },
  ],
  ["seconds", { least: 0, most: 1, call: (now, args) => (args.length > 0 ? secondsOf(args[0]) : secondsAt(now)) }],
  ["sum", { least: 1, most: 1, call: (_, args) => sumDurations(args) }],
]);
