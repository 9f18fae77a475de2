import { withValue } from "../instructions/variables.ts";
import { DONE, Step } from "../run/frame.ts";
import type { Element } from "./element.ts";
import type { Stylesheet } from "./stylesheet.ts";
import { Surroundings } from "./surroundings.ts";

/** A top-level variable or parameter. It is evaluated when it is first needed. */
export class Global {
  readonly isParameter: boolean;
  private compiled: Step | null = null;

  constructor(
    private readonly stylesheet: Stylesheet,
    private readonly element: Element,
    /** Expanded. */
    readonly name: string,
    readonly index: number,
  ) {
    this.isParameter = element.kind === "param";
  }

  get written(): string {
    return this.element.required("name");
  }

  /** The steps that leave its value as their machine's result. */
  get entry(): Step {
    const { stylesheet, element } = this;
    this.compiled ??= stylesheet.later(element, () =>
      withValue(
        Surroundings.atTop(stylesheet, element),
        ({ evaluate }) =>
          new Step(element, (frame) => {
            frame.machine.result = evaluate(frame.node, frame);
            return DONE;
          }),
      ),
    );
    return this.compiled;
  }
}
