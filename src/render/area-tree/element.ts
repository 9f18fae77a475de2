import type { LineArea } from "../../area/areas.ts";
import { type PhysicalBox, turnWithin } from "../../area/geometry.ts";
import { attribute, lengthText } from "../markup.ts";

/** An area's content rectangle on the page, and its size in its own directions. */
export interface Extent {
  readonly box: PhysicalBox;
  readonly inlineSize: number;
  readonly blockSize: number;
  /** How far the top of the reference area that it is, or is in, is turned clockwise from the page's. */
  readonly turn: number;
}

export interface Element {
  readonly name: string;
  /** Null for the few elements that have no position. */
  readonly extent: Extent | null;
  attributes: string;
  readonly children: Element[];
  /** Stands in for a line that cites a page which is not yet known. */
  readonly pending?: { readonly line: LineArea; build(): Element };
}

export function element(name: string, extent: Extent | null, attributes = "", children: Element[] = []): Element {
  return { name, extent, attributes, children };
}

/** A length that is left out when it is 0. */
export const length = (name: string, value: number): string => (value ? ` ${name}="${lengthText(value)}"` : "");

const SIDES = ["top-position", "right-position", "bottom-position", "left-position"];

function geometry({ box, inlineSize, blockSize }: Extent, reference: Extent): string {
  const outer = reference.box;
  const [top, left] = [box.y - outer.y, box.x - outer.x];
  const distances = [top, outer.width - left - box.width, outer.height - top - box.height, left];
  const positions = SIDES.map((name, side) => length(name, distances[(side + reference.turn / 90) & 3]));
  return `${positions.join("")} width="${lengthText(inlineSize)}" height="${lengthText(blockSize)}"`;
}

/** The extent of a reference area that fills `box`, and whose lines run down or up it if `isVertical`. */
export function referenceExtent(box: PhysicalBox, turn: number, isVertical: boolean): Extent {
  const { width, height } = turnWithin(box, turn + (isVertical ? 90 : 0)).box;
  return { box, inlineSize: width, blockSize: height, turn };
}

export interface Printer {
  text(text: string): void;
  /** `print` is to be called when the line has settled. */
  postpone(line: LineArea, print: (printer: Printer) => void): void;
}

export function print(node: Element, reference: Extent, indent: string, printer: Printer): void {
  const { name, extent, attributes, children, pending } = node;
  if (pending) {
    printer.postpone(pending.line, (later) => print(pending.build(), reference, indent, later));
    return;
  }
  const tag = `${indent}<${name}${attributes}${extent ? geometry(extent, reference) : ""}`;
  printer.text(children.length > 0 ? `${tag}>\n` : `${tag}/>\n`);
  const inner = extent && name.endsWith("ReferenceArea") ? extent : reference;
  for (const child of children) print(child, inner, `${indent} `, printer);
  if (children.length > 0) printer.text(`${indent}</${name}>\n`);
}

export const flag = (name: string, isSet: boolean): string => attribute(name, isSet ? "true" : "");
