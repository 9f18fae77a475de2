import { checked, invalidOption, type Rule } from "../formatter/options.ts";
import { locate, statOrNull } from "../node/files.ts";

export const wholeNumber = (least: number, most: number): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
];

export const SECONDS: Rule = [
  "a number of seconds above 0, and at most 1000000",
  (value) => typeof value === "number" && value > 0 && value <= 1e6,
];

export const NOT_EMPTY: Rule = ["a string that is not empty", (value) => typeof value === "string" && value !== ""];

/** A service runs unwatched, so a mistyped folder has to fail at its start. */
export function checkRoots(roots: readonly (string | URL)[]): void {
  const wrong = roots.find((root) => !statOrNull(String(locate(root)))?.isDirectory());
  if (wrong !== undefined) throw invalidOption(`the allowed root "${wrong}" is not a folder`);
}

/** Splits options into those that `rules` names, which are checked, and the rest. */
export function takeOptions<Options extends object, Name extends keyof Options & string>(
  options: Options,
  rules: Readonly<Record<Name, Rule>>,
): [Pick<Options, Name>, Omit<Options, Name>] {
  const entries = Object.entries(options);
  const own = Object.fromEntries(entries.filter(([name]) => Object.hasOwn(rules, name)));
  const rest = Object.fromEntries(entries.filter(([name]) => !Object.hasOwn(rules, name)));
  return [checked(own, rules, "option") as Pick<Options, Name>, rest as Omit<Options, Name>];
}
