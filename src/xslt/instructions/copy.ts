// XSLT 1.0 §7.5 and §11.3.
import { Fragment } from "../result/fragment.ts";
import { type Frame, Step } from "../run/frame.ts";
import type { Element } from "../stylesheet/element.ts";
import type { Surroundings } from "../stylesheet/surroundings.ts";
import { NodeKind, type NodeSet } from "../tree/forest.ts";
import { isNodeSet, toText } from "../xpath/values.ts";
import { addAttribute, endTag, useSets } from "./construct.ts";

const NODES_A_STEP = 8;

/** Of an element, only the start. */
function copyNode(node: number, site: Element, frame: Frame): void {
  const { forest, output } = frame;
  const { stylesheet } = frame.machine.run;
  const name = forest.nameOf(node);
  switch (forest.kindOf(node)) {
    case NodeKind.Element:
      output.start(stylesheet.tagFor(name), forest.bindingsOf(node), stylesheet.indexOf(site), node);
      break;
    case NodeKind.Attribute:
      addAttribute(name, forest.stringOf(node), site, frame);
      break;
    case NodeKind.Text:
      output.text(forest.stringOf(node));
      break;
    case NodeKind.Comment:
      output.comment(forest.stringOf(node));
      break;
    case NodeKind.Instruction:
      output.instruction(name.local, forest.stringOf(node));
      break;
    case NodeKind.Namespace:
      output.namespace(name.local, forest.stringOf(node));
  }
}

export function copy(within: Surroundings, next: Step): Step {
  const { element } = within;
  const inElement = useSets(within, within.content(endTag(within, next)));
  // As in Xalan, the sets then go to the element around it.
  const inRoot = useSets(within, within.content(next));
  return new Step(element, (frame) => {
    const kind = frame.forest.kindOf(frame.node);
    copyNode(frame.node, element, frame);
    return kind === NodeKind.Element ? inElement : kind === NodeKind.Root ? inRoot : next;
  });
}

/** Copies subtrees a few nodes at a time, so that pages can leave meanwhile. */
export class Copier {
  private index = 0;
  private at = 0;
  private end = 0;
  /** Where the open elements end. */
  private readonly ends: number[] = [];

  constructor(private readonly nodes: NodeSet) {}

  /** Returns false when it has finished. */
  proceed(site: Element, frame: Frame): boolean {
    const { forest, output } = frame;
    const { ends } = this;
    for (let left = NODES_A_STEP; left > 0; left--) {
      if (this.at === this.end) {
        if (this.index === this.nodes.length) return false;
        this.at = this.nodes[this.index++];
        this.end = forest.ends[this.at];
      }
      const node = this.at++;
      copyNode(node, site, frame);
      if (forest.kindOf(node) === NodeKind.Element) ends.push(forest.ends[node]);
      while (ends.length > 0 && ends[ends.length - 1] === this.at) {
        ends.pop();
        output.end();
      }
    }
    return true;
  }
}

export function copyOf(within: Surroundings, next: Step): Step {
  const { element } = within;
  const { evaluate } = within.expression("select");
  const more: Step = new Step(element, (frame) => (frame.machine.copier?.proceed(element, frame) ? more : next));
  return new Step(element, (frame) => {
    const value = evaluate(frame.node, frame);
    if (isNodeSet(value)) {
      frame.machine.copier = new Copier(frame.forest.withNamespacesInPlace(value));
      return more;
    }
    if (value instanceof Fragment) value.copyTo(frame.output);
    else frame.output.text(toText(value, frame.forest));
    return next;
  });
}
