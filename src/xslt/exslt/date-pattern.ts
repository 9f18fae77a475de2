/** date:format-date and date:parse-date, whose patterns are those of Java's SimpleDateFormat, in English. */
import { Fault } from "../fault.ts";
import {
  completed,
  type DateValue,
  dateAt,
  dayInWeek,
  dayInYear,
  dayNumber,
  endOfWeek,
  isValid,
  NO_DATE,
  padded,
  SECONDS_IN_DAY,
  weekInYear,
  writeDate,
} from "./date-value.ts";

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const DAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** A run of one pattern letter, or literal text with a width of 0. */
interface Piece {
  readonly text: string;
  readonly width: number;
}

function readPieces(pattern: string): Piece[] {
  const refuse = (reason: string): never => {
    throw new Fault(
      `The date pattern "${pattern}" ${reason}`,
      `Put literal text between apostrophes, as in "d MMMM yyyy 'at' HH:mm".`,
    );
  };
  return Array.from(pattern.matchAll(/([A-Za-z])\1*|''|'((?:[^']|'')+)'|'|[^A-Za-z']+/g), ([text, letter, quoted]) => {
    if (text === "'") refuse("has an apostrophe that is not closed");
    if (!letter) return { text: (quoted ?? text).replaceAll("''", "'"), width: 0 };
    if (!"GyYMLwWDdFEuaHkKhmsSzZX".includes(letter)) refuse(`has the letter "${letter}", which stands for no field`);
    return { text: letter, width: text.length };
  });
}

export function formatDate(date: DateValue, pattern: string): string {
  if (date === NO_DATE) return "";
  // Xalan leaves out the fields that are coarser than any that the value has.
  const omitted = date.year ? "" : date.month ? "Gy" : date.day ? "GyM" : "GyMdDEFwW";
  const whole = completed(date);
  let text = "";
  for (const piece of readPieces(pattern)) {
    if (piece.width === 0) text += piece.text;
    else if (!omitted.includes(piece.text)) {
      const value = fieldOf(whole, piece);
      text += typeof value === "number" ? padded(value, piece.width) : value;
    }
  }
  return text;
}

function fieldOf(date: DateValue, { text: letter, width }: Piece): string | number {
  const named = (name: string) => (width > 3 ? name : name.slice(0, 3));
  switch (letter) {
    case "G":
      return date.year < 0 ? "BC" : "AD";
    case "y":
    case "Y": {
      const year = Math.abs(letter === "y" ? date.year : endOfWeek(date).year);
      return width === 2 ? year % 100 : year;
    }
    case "M":
    case "L":
      return width > 2 ? named(MONTH_NAMES[date.month - 1]) : date.month;
    case "w":
      return weekInYear(date);
    case "W":
      return Math.ceil((date.day + 7 - dayInWeek(date)) / 7);
    case "D":
      return dayInYear(date);
    case "d":
      return date.day;
    case "F":
      return Math.ceil(date.day / 7);
    case "E":
      return named(DAY_NAMES[dayInWeek(date) - 1]);
    case "u":
      return dayInWeek(date) - 1 || 7;
    case "a":
      return date.hour < 12 ? "AM" : "PM";
    case "H":
      return date.hour;
    case "k":
      return date.hour || 24;
    case "K":
      return date.hour % 12;
    case "h":
      return date.hour % 12 || 12;
    case "m":
      return date.minute;
    case "s":
      return Math.floor(date.second);
    case "S":
      return Number(date.second.toFixed(9).slice(-9, -6));
    default:
      return zoneField(date.zone, letter, width);
  }
}

function zoneField(zone: string, letter: string, width: number): string {
  const offset = zone.length < 6 || zone === "-00:00" ? "+00:00" : zone;
  if (letter === "Z") return offset.replace(":", "");
  if (letter === "X") {
    if (offset === "+00:00") return "Z";
    return width === 1 ? offset.slice(0, 3) : width === 2 ? offset.replace(":", "") : offset;
  }
  if (zone === "") return width > 3 ? "Coordinated Universal Time" : "UTC";
  if (zone === "Z") return width > 3 ? "Greenwich Mean Time" : "GMT";
  return `GMT${zone}`;
}

/** Gives the most complete type of XML Schema that the pattern's fields fill, or "" if the text does not fit. */
export function parseDate(text: string, pattern: string): string {
  const pieces = readPieces(pattern);
  const fields = new Map<string, string>();
  let rest = text.trim();
  for (const [index, piece] of pieces.entries()) {
    const literal = rest.startsWith(piece.text) ? piece.text : undefined;
    const found = piece.width === 0 ? literal : syntaxOf(piece, pieces[index + 1]).exec(rest)?.[0];
    if (found === undefined) return "";
    // Two digits stand for a year from 1969 to 2068, as in POSIX.
    const century = piece.text === "y" && piece.width <= 2 && found.length === 2 ? (found < "69" ? "20" : "19") : "";
    if (piece.width > 0) fields.set(piece.text, century + found.toUpperCase());
    rest = rest.slice(found.length);
  }
  const date = dateFrom(fields);
  return rest === "" && isValid(date) ? writeDate(date) : "";
}

const isNumeric = ({ text, width }: Piece): boolean =>
  width > 0 && !"GEazZX".includes(text) && !("ML".includes(text) && width > 2);

function syntaxOf(piece: Piece, next: Piece | undefined): RegExp {
  // Only the width can part two numbers that touch.
  if (isNumeric(piece)) return next && isNumeric(next) ? new RegExp(`^\\d{${piece.width}}`) : /^\d+/;
  if (piece.text === "G") return /^(AD|BC)/i;
  if (piece.text === "a") return /^[AP]M/i;
  if ("zZX".includes(piece.text)) return /^((GMT|UTC)?[+-]\d\d(:?\d\d)?|GMT|UTC|Z)/;
  const names = piece.text === "E" ? DAY_NAMES : MONTH_NAMES;
  return new RegExp(`^(${names.map((name) => `${name}|${name.slice(0, 3)}`).join("|")})`, "i");
}

function dateFrom(fields: ReadonlyMap<string, string>): DateValue {
  const field = (letters: string) => [...letters].map((letter) => fields.get(letter)).find((value) => value);
  const number = (letters: string) => Number(field(letters));
  const year = number("yY") * (field("G") === "BC" ? -1 : 1);
  const named = MONTH_NAMES.findIndex((name) => field("ML")?.startsWith(name.slice(0, 3).toUpperCase()));
  let date = { ...NO_DATE, year, month: named < 0 ? number("ML") : named + 1, day: number("d") };
  if (field("D")) {
    const { month, day, year: reached } = dateAt(dayNumber(year, 1, number("D")) * SECONDS_IN_DAY, "");
    if (reached !== year) return NO_DATE;
    date = { ...date, month, day };
  }
  if (year && !date.month) date.day = NaN;
  const offset = /([+-]\d\d):?(\d\d)?/.exec(field("zZX") ?? "");
  if (field("zZX")) date.zone = offset ? `${offset[1]}:${offset[2] ?? "00"}` : "Z";
  if (!field("HkKh")) return date;
  if (number("k") > 24 || number("Kh") > 12) return NO_DATE;
  const hour = field("Kh") ? (number("Kh") % 12) + (field("a") === "PM" ? 12 : 0) : number("k") % 24;
  return {
    ...(Number.isNaN(year + date.day) ? { ...NO_DATE, zone: date.zone } : date),
    hour: field("H") ? number("H") : hour,
    minute: number("m") || 0,
    second: (number("s") || 0) + (number("S") || 0) / 1000,
  };
}
