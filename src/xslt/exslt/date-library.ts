// EXSLT's module "dates-and-times".
import { builtin, type Library } from "../functions/builtin.ts";
import { asText, Type } from "../xpath/expression.ts";
import { textsOf } from "../xpath/values.ts";
import { DATE_FUNCTIONS } from "./dates.ts";

export const DATE_LIBRARY: Library = Object.fromEntries(
  Array.from(DATE_FUNCTIONS, ([name, { least, most, call }]) => [
    name,
    builtin(least, most, Type.Any, (args) => {
      const texts = args.map(asText);
      return (node, frame) => {
        const given =
          name === "sum"
            ? textsOf(args[0].evaluate(node, frame), frame.forest)
            : texts.map((text) => text(node, frame));
        return call(frame.machine.run.job.date, given);
      };
    }),
  ]),
);
