/** Reads and writes the date and time types of XML Schema, in the proleptic Gregorian calendar. */

/** A field that the type lacks is NaN: xs:gYearMonth has only a year and a month. */
export interface DateValue {
  /** There is no year 0: -1 is 1 BC. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** "", "Z" or such as "+02:00". */
  readonly zone: string;
}

export const SECONDS_IN_DAY = 86400;
export const NO_DATE: DateValue = { year: NaN, month: NaN, day: NaN, hour: NaN, minute: NaN, second: NaN, zone: "" };

const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d?):(?<second>\d\d?(?:\.\d+)?)`;
const ZONE = String.raw`(?<zone>Z|[+-]\d\d:\d\d)?$`;
// Like Xalan, these allow short fields and ignore what follows a whole date, such as " 14:05".
const FORMS = [
  String.raw`^(?<year>-?\d+)-(?<month>\d\d?)-(?<day>\d\d?)(?:T${TIME})?(?:[ T].*?)??`,
  `^${TIME}`,
  String.raw`^(?<year>-?\d+)(?:-(?<month>\d\d?))?`,
  String.raw`^--(?<month>\d\d)(?:--|-(?<day>\d\d))?`,
  String.raw`^---(?<day>\d\d)`,
].map((form) => new RegExp(form + ZONE));

/** Gives NO_DATE for text that is not a date. */
export function readDate(text: string): DateValue {
  const trimmed = text.trim();
  for (const form of FORMS) {
    const fields = form.exec(trimmed)?.groups;
    if (!fields) continue;
    const date = {
      year: Number(fields.year),
      month: Number(fields.month),
      day: Number(fields.day),
      hour: Number(fields.hour),
      minute: Number(fields.minute),
      second: Number(fields.second),
      zone: fields.zone ?? "",
    };
    if (isValid(date)) return date;
  }
  return NO_DATE;
}

export function isValid({ year, month, day, hour, minute, second }: DateValue): boolean {
  if (year === 0 || Math.abs(year) > 270000 || month < 1 || month > 12) return false;
  return !(day < 1 || day > daysInMonth(year || 2000, month || 1) || hour > 23 || minute > 59 || second >= 60);
}

export function writeDate({ year, month, day, hour, minute, second, zone }: DateValue): string {
  let date = year ? (year < 0 ? "-" : "") + padded(Math.abs(year), 4) : "";
  if (month) date += `${year ? "-" : "--"}${padded(month, 2)}`;
  if (day) date += `${month ? "-" : "---"}${padded(day, 2)}`;
  if (Number.isNaN(hour)) return date && date + zone;
  const time = `${padded(hour, 2)}:${padded(minute, 2)}:${second < 10 ? "0" : ""}${writeSeconds(second)}`;
  return (date && `${date}T`) + time + zone;
}

export function writeSeconds(seconds: number): string {
  return seconds.toFixed(9).replace(/\.?0+$/, "");
}

export function padded(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

/** Counts years through a year 0, as arithmetic needs. */
export const astronomicalYear = (year: number): number => (year < 0 ? year + 1 : year);

export function isLeapYear(year: number): boolean {
  const counted = astronomicalYear(year);
  return counted % 4 === 0 && (counted % 100 !== 0 || counted % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Days since 1970-01-01, or NaN if a field is. */
export function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(astronomicalYear(year), month - 1, day) / (SECONDS_IN_DAY * 1000);
}

/** The date and time so many seconds after 1970-01-01T00:00:00 on the clocks of the zone. */
export function dateAt(seconds: number, zone: string): DateValue {
  const whole = Math.floor(seconds);
  const date = new Date(whole * 1000);
  const year = date.getUTCFullYear();
  return {
    year: year > 0 ? year : year - 1,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds() + (seconds - whole),
    zone,
  };
}

/** Seconds ahead of UTC. No zone is read as UTC. */
export function zoneOffset(zone: string): number {
  return zone.length < 6 ? 0 : (zone[0] === "-" ? -60 : 60) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4)));
}

/** Fills the missing fields from 1970-01-01T00:00:00. */
export function completed({ year, month, day, hour, minute, second, zone }: DateValue): DateValue {
  // Only a leap year has --02-29.
  const anyYear = month === 2 && day === 29 ? 1972 : 1970;
  return {
    year: year || anyYear,
    month: month || 1,
    day: day || 1,
    hour: hour || 0,
    minute: minute || 0,
    second: second || 0,
    zone,
  };
}

/** From 1 for Sunday. */
export function dayInWeek({ year, month, day }: DateValue): number {
  return ((((dayNumber(year, month, day) + 4) % 7) + 7) % 7) + 1;
}

export function dayInYear({ year, month, day }: DateValue): number {
  return dayNumber(year, month, day) - dayNumber(year, 1, 0);
}

/** The Saturday that ends the week. As in Java's English, a week belongs to the year in which it ends. */
export function endOfWeek(date: DateValue): DateValue {
  return dateAt((dayNumber(date.year, date.month, date.day) + 7 - dayInWeek(date)) * SECONDS_IN_DAY, "");
}

export function weekInYear(date: DateValue): number {
  return Math.ceil(dayInYear(endOfWeek(date)) / 7);
}
