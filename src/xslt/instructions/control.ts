// XSLT 1.0 §8, §9 and §13.
import { fatal } from "../../base/diagnostics.ts";
import { Fault } from "../fault.ts";
import { Loop, Step } from "../run/frame.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { asBoolean, asText } from "../xpath/expression.ts";
import { inOrder } from "./sort.ts";
import { withValue } from "./variables.ts";

export function conditional(within: Surroundings, next: Step, otherwise = next): Step {
  const test = asBoolean(within.expression("test"));
  const content = within.content(next);
  return new Step(within.element, (frame) => (test(frame.node, frame) ? content : otherwise));
}

export function choose(within: Surroundings, next: Step): Step {
  const branches = within.element.elements();
  const from = (index: number): Step => {
    if (index === branches.length) return next;
    const branch = branches[index];
    return within.stylesheet.later(branch, () => {
      if (branch.kind === "otherwise") return within.at(branch).content(next);
      if (branch.kind !== "when") throw new Fault(`${branch.tag.name} cannot stand in xsl:choose`);
      return conditional(within.at(branch), next, from(index + 1));
    });
  };
  return from(0);
}

export function forEach(within: Surroundings, next: Step): Step {
  const select = inOrder(within, within.expression("select"));
  const turn: Step = new Step(null, (frame) => {
    const loop = frame.loop as Loop;
    if (loop.index < loop.nodes.length) {
      frame.node = loop.nodes[loop.index++];
      frame.position = loop.index;
      frame.size = loop.nodes.length;
      return content;
    }
    frame.node = loop.node;
    frame.position = loop.position;
    frame.size = loop.size;
    frame.loop = loop.outer;
    return next;
  });
  const content = within.content(turn);
  return new Step(within.element, (frame) => {
    frame.loop = new Loop(frame, select(frame.node, frame), []);
    return turn;
  });
}

export function message(within: Surroundings, next: Step): Step {
  const { element } = within;
  const terminates = element.attribute("terminate")?.trim() === "yes";
  return withValue(within, (value) => {
    const text = asText(value);
    return new Step(element, (frame) => {
      const { run } = frame.machine;
      const words = text(frame.node, frame).trim();
      const at = run.placeOf(element, frame.node);
      if (terminates) throw fatal("xslt-failed", `the stylesheet stopped with the message: ${words}`, at);
      run.job.diagnostics.warnOnce("xslt-message", words, at);
      return next;
    });
  });
}
