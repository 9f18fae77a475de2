import { expect, test } from "vitest";
import { DATE_FUNCTIONS } from "../../../src/xslt/exslt/dates.ts";

const NOW = new Date("2024-05-06T07:08:09.5Z");
const call = (name: string, ...args: string[]) => String(DATE_FUNCTIONS.get(name)?.call(NOW, args));
const DATES = ["2024-02-29T23:05:09+02:00", "2021-01-03T00:00:00Z", "2024-12-30", "1999-07", "1900"];

test.each([
  ["date", "2024-02-29+02:00|2021-01-03Z|2024-12-30||"],
  ["time", "23:05:09+02:00|00:00:00Z|00:00:00||"],
  ["year", "2024|2021|2024|1999|1900"],
  ["leap-year", "true|false|true|false|false"],
  ["month-in-year", "2|1|12|7|NaN"],
  ["month-name", "February|January|December|July|"],
  ["month-abbreviation", "Feb|Jan|Dec|Jul|"],
  ["week-in-year", "9|2|1|NaN|NaN"],
  ["day-in-year", "60|3|365|NaN|NaN"],
  ["day-in-month", "29|3|30|NaN|NaN"],
  ["day-of-week-in-month", "5|1|5|NaN|NaN"],
  ["day-in-week", "5|1|2|NaN|NaN"],
  ["day-name", "Thursday|Sunday|Monday||"],
  ["day-abbreviation", "Thu|Sun|Mon||"],
  ["hour-in-day", "23|0|NaN|NaN|NaN"],
  ["minute-in-hour", "5|0|NaN|NaN|NaN"],
  ["second-in-minute", "9|0|NaN|NaN|NaN"],
])("%s is as in Xalan 2.7.2", (name, expected) => {
  expect(DATES.map((date) => call(name, date)).join("|")).toBe(expected);
});

test.each([
  ["yyyy-MM-dd", "2024-02-29|2021-01-03|2024-12-30"],
  ["d MMMM yyyy 'at' HH:mm", "29 February 2024 at 23:05|3 January 2021 at 00:00|30 December 2024 at 00:00"],
  ["EEE, MMM d, ''yy", "Thu, Feb 29, '24|Sun, Jan 3, '21|Mon, Dec 30, '24"],
  ["EEEE G", "Thursday AD|Sunday AD|Monday AD"],
  ["h:mm:ss a", "11:05:09 PM|12:00:00 AM|12:00:00 AM"],
  ["k K", "23 11|24 0|24 0"],
  ["D w W F u", "60 9 5 5 4|3 2 2 1 7|365 1 5 5 1"],
  ["YYYY", "2024|2021|2025"],
  ["ss.SSS", "09.000|00.000|00.000"],
  ["Z XXX", "+0200 +02:00|+0000 Z|+0000 Z"],
  ["z", "GMT+02:00|GMT|UTC"],
])("format-date with %j is as in Xalan 2.7.2", (pattern, expected) => {
  expect(
    DATES.slice(0, 3)
      .map((date) => call("format-date", date, pattern))
      .join("|"),
  ).toBe(expected);
});

test.each([
  ["add", ["2024-01-31", "P1M"], "2024-02-29"],
  ["add", ["2023-01-31", "P1Y1M1D"], "2024-03-01"],
  ["add", ["2024-03-01", "-P1D"], "2024-02-29"],
  ["add", ["2024-12-31T23:30:00Z", "PT45M"], "2025-01-01T00:15:00Z"],
  ["add", ["2024-02-29T10:00:00+02:00", "P1Y"], "2025-02-28T10:00:00+02:00"],
  ["add", ["2024-11", "P3M"], "2025-02"],
  ["add", ["2024", "P2Y"], "2026"],
  ["add", ["2024-01-01", "soon"], ""],
  ["add-duration", ["P1Y11M", "P2M"], "P2Y1M"],
  ["add-duration", ["PT20H", "PT5H30M"], "P1DT1H30M"],
  ["add-duration", ["P1D", "-PT1H"], "PT23H"],
  ["add-duration", ["P1M", "-P1D"], ""],
  ["add-duration", ["P1D", "-P1D"], "P0D"],
  ["difference", ["2024-01-01", "2024-03-01"], "P60D"],
  ["difference", ["2024-03-01", "2024-01-01"], "-P60D"],
  ["difference", ["2023-11", "2025-01"], "P1Y2M"],
  ["difference", ["2020", "2024-06-01"], "P4Y"],
  ["difference", ["2024-01-01T00:00:00Z", "2024-01-02T03:04:05+02:00"], "P1DT1H4M5S"],
  ["duration", ["90061.5"], "P1DT1H1M1.5S"],
  ["duration", ["-3600"], "-PT1H"],
  ["duration", ["0"], "P0D"],
  ["duration", ["x"], ""],
  ["seconds", ["P1DT1H"], "90000"],
  ["seconds", ["P1M"], "NaN"],
  ["seconds", ["2001-09-09T01:46:40Z"], "1000000000"],
  ["seconds", ["1970-01-02"], "86400"],
  ["week-in-month", ["2024-02-01"], "1"],
  ["week-in-month", ["2024-02-05"], "2"],
  ["week-in-month", ["2024-09-30"], "6"],
  ["week-in-month", ["2024-09-01"], "1"],
  ["week-in-month", ["2024-09-02"], "2"],
])("%s of %j, which Xalan lacks, is as in xsltproc", (name, args, expected) => {
  expect(call(name, ...args)).toBe(expected);
});

test.each([
  ["29.02.2024", "dd.MM.yyyy", "2024-02-29"],
  ["20240229", "yyyyMMdd", "2024-02-29"],
  ["Feb 29, 24 2:05 pm +0200", "MMM d, yy h:mm a Z", "2024-02-29T14:05:00+02:00"],
  ["July 1999", "MMMM yyyy", "1999-07"],
  ["14h05", "HH'h'mm", "14:05:00"],
  ["29.02.2023", "dd.MM.yyyy", ""],
])("parse-date reads %j with %j", (text, pattern, expected) => {
  expect(call("parse-date", text, pattern)).toBe(expected);
});

test("what is no date gives nothing, where Xalan fails or guesses", () => {
  for (const text of ["", "soon", "2023-02-29"]) {
    expect([call("date", text), call("year", text), call("format-date", text, "yyyy")]).toEqual(["", "NaN", ""]);
  }
});

test("the present is the given time, in UTC", () => {
  expect([call("date-time"), call("date"), call("hour-in-day")]).toEqual(["2024-05-06T07:08:09Z", "2024-05-06Z", "7"]);
});

test("sum adds durations", () => {
  expect(call("sum", "PT20H", "PT5H", "PT30M")).toBe("P1DT1H30M");
});

test("a pattern with an unknown letter is refused", () => {
  expect(() => call("format-date", "2024-02-29", "d of MMMM")).toThrow('has the letter "o"');
});
