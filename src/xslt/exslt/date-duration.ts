/** xs:duration, and the EXSLT functions that calculate with it. Each gives "" or NaN for arguments that it cannot use. */
import {
  astronomicalYear,
  completed,
  type DateValue,
  dateAt,
  dayNumber,
  daysInMonth,
  readDate,
  SECONDS_IN_DAY,
  writeDate,
  writeSeconds,
  zoneOffset,
} from "./date-value.ts";

/** Both are NaN for text that is not a duration. */
interface Duration {
  readonly months: number;
  readonly seconds: number;
}

const DURATION =
  /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*|\.\d+)S)?)?$/;

function readDuration(text: string): Duration {
  const match = DURATION.exec(text.trim());
  if (!match) return { months: NaN, seconds: NaN };
  const [years, months, days, hours, minutes, seconds] = match.slice(2).map((field) => Number(field ?? 0));
  const sign = match[1] ? -1 : 1;
  return {
    months: sign * (years * 12 + months),
    seconds: sign * (days * SECONDS_IN_DAY + hours * 3600 + minutes * 60 + seconds),
  };
}

/** Drops the noise that binary arithmetic leaves in a fraction of a second. */
const tidy = (seconds: number): number => (Number.isInteger(seconds) ? seconds : Number(seconds.toPrecision(15)));

export function writeDuration(months: number, seconds: number): string {
  // A month has no fixed length, so the two cannot differ in sign.
  if (!(Math.abs(months) + Math.abs(seconds) <= Number.MAX_SAFE_INTEGER) || months * seconds < 0) return "";
  const field = (value: number, unit: string) => (value >= 1 ? Math.floor(value) + unit : "");
  const allMonths = Math.abs(months);
  const [whole, fraction] = (
    Math.abs(seconds) < 1e-6 ? writeSeconds(Math.abs(seconds)) : String(tidy(Math.abs(seconds)))
  ).split(".");
  const rest = Number(whole);
  const date = field(allMonths / 12, "Y") + field(allMonths % 12, "M") + field(rest / SECONDS_IN_DAY, "D");
  const time =
    field((rest % SECONDS_IN_DAY) / 3600, "H") +
    field((rest % 3600) / 60, "M") +
    (fraction ? `${rest % 60}.${fraction}S` : field(rest % 60, "S"));
  return date || time ? `${months + seconds < 0 ? "-" : ""}P${date}${time && `T${time}`}` : "P0D";
}

export function sumDurations(texts: readonly string[]): string {
  let months = 0;
  let seconds = 0;
  for (const text of texts) {
    const duration = readDuration(text);
    months += duration.months;
    seconds += duration.seconds;
  }
  return texts.length === 0 ? "" : writeDuration(months, seconds);
}

const monthNumber = ({ year, month }: DateValue): number => astronomicalYear(year) * 12 + (month || 1) - 1;

/** Seconds since 1970-01-01T00:00:00Z, or NaN without a year. */
function instant(date: DateValue): number {
  const { month, day, hour, minute, second, zone } = completed(date);
  return dayNumber(date.year, month, day) * SECONDS_IN_DAY + hour * 3600 + minute * 60 + second - zoneOffset(zone);
}

/** date:seconds, of a date or of a duration with no months. */
export function secondsOf(text: string): number {
  const { months, seconds } = readDuration(text);
  return months === 0 ? seconds : instant(readDate(text));
}

/** XML Schema Part 2, appendix E. The result has the type of the date, or a finer one if it needs that. */
export function addToDate(date: DateValue, durationText: string): string {
  const { months, seconds } = readDuration(durationText);
  const start = completed(date);
  const total = monthNumber(date) + months;
  const counted = Math.floor(total / 12);
  const year = counted > 0 ? counted : counted - 1;
  const month = total - counted * 12 + 1;
  const clock = tidy(start.hour * 3600 + start.minute * 60 + start.second + seconds);
  const days = dayNumber(year, month, Math.min(start.day, daysInMonth(year, month)));
  const end = dateAt(days * SECONDS_IN_DAY + Math.floor(clock), date.zone);
  if (Number.isNaN(end.year)) return "";
  const hasTime = !Number.isNaN(date.hour) || clock % SECONDS_IN_DAY !== 0;
  if (hasTime) return writeDate({ ...end, second: end.second + clock - Math.floor(clock) });
  const day = date.day || end.day > 1 ? end.day : NaN;
  return writeDate({ ...end, hour: NaN, day, month: date.month || day || end.month > 1 ? end.month : NaN });
}

/** The finer of the two dates is first cut to the type of the other. */
export function difference(start: DateValue, end: DateValue): string {
  if (!start.month || !end.month)
    return writeDuration(12 * (astronomicalYear(end.year) - astronomicalYear(start.year)), 0);
  if (!start.day || !end.day) return writeDuration(monthNumber(end) - monthNumber(start), 0);
  if (Number.isNaN(start.hour + end.hour)) {
    const days = dayNumber(end.year, end.month, end.day) - dayNumber(start.year, start.month, start.day);
    return writeDuration(0, days * SECONDS_IN_DAY);
  }
  const minutes = instant({ ...end, second: 0 }) - instant({ ...start, second: 0 });
  return writeDuration(0, minutes + Number((end.second - start.second).toFixed(9)));
}
