import { RETURN, type Step } from "../run/frame.ts";
import type { Value } from "../xpath/values.ts";
import type { Element } from "./element.ts";
import type { Stylesheet } from "./stylesheet.ts";
import { Surroundings } from "./surroundings.ts";

/** An xsl:template, a func:function, or a built-in rule. Its parameters have the first slots. */
export class Template {
  /** How many variables a frame needs, as far as it has been compiled. */
  slots = 0;
  /** Expanded names. */
  readonly parameters: readonly string[];
  readonly entry: Step;

  constructor(
    stylesheet: Stylesheet,
    readonly element: Element,
    compile = (within: Surroundings) => within.content(RETURN),
  ) {
    this.parameters = element.parent
      ? element.elements("param").map((each) => each.reading(() => each.expand(each.required("name"))))
      : [];
    this.slots = this.parameters.length;
    this.entry = stylesheet.later(element, () =>
      compile(new Surroundings(stylesheet, element, this, null, this.parameters.length)),
    );
  }

  /** For messages. */
  get title(): string {
    const name = this.element.attribute("name");
    const match = this.element.attribute("match");
    return name ? `"${name}"` : match ? `the template for "${match}"` : "a built-in template";
  }

  newVariables(): Value[] {
    return new Array(this.slots);
  }
}
