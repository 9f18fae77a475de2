import type { Diagnostic, Place } from "../../base/diagnostics.ts";
import { Fault } from "../fault.ts";
import { applyToRoot } from "../instructions/calls.ts";
import { Fragment } from "../result/fragment.ts";
import { type Output, siteAsLine } from "../result/output.ts";
import type { Element } from "../stylesheet/element.ts";
import type { Global } from "../stylesheet/global.ts";
import type { KeyTable } from "../stylesheet/key.ts";
import type { Stylesheet } from "../stylesheet/stylesheet.ts";
import { describeNode } from "../tree/describe.ts";
import { Forest, NO_NODE } from "../tree/forest.ts";
import { Lists } from "../xpath/lists.ts";
import type { Value } from "../xpath/values.ts";
import { Clock } from "./clock.ts";
import { Documents, Reading } from "./documents.ts";
import type { Job } from "./job.ts";
import { Machine } from "./machine.ts";

/** Makes about as much as one piece of FO text holds. */
const STEPS_A_PIECE = 2048;

/** One transformation. Its result goes to `output` a piece at a time. */
export class Run {
  readonly forest: Forest;
  readonly lists: Lists;
  readonly clock: Clock;
  readonly documents: Documents;
  /** By the index of their definitions, once they have been needed. */
  readonly globals: (Value | undefined)[];
  /** By the key's name and the root of the tree. Null while one is being made. */
  readonly keys = new Map<string, Map<number, KeyTable | null>>();
  private readonly source: Reading;
  private root = NO_NODE;
  private machine: Machine | null = null;
  private readonly evaluating = new Set<Global>();
  private readonly interrupted = new Map<Global, Machine>();

  constructor(
    readonly stylesheet: Stylesheet,
    readonly job: Job,
    private readonly output: Output,
  ) {
    const { url, limits, diagnostics, external } = job;
    this.forest = new Forest(stylesheet.names);
    this.lists = new Lists(this.forest);
    this.clock = new Clock(job.pause, job.hasSignal);
    this.documents = new Documents(this.forest, stylesheet, job);
    this.globals = new Array(stylesheet.globals.size);
    this.source = new Reading(this.forest, stylesheet, job.source, { url, limits, diagnostics, external });
  }

  /** Does one more piece of work, or returns false after the last. After a `Pending` it goes on where it was. */
  advance(): boolean {
    this.clock.begin();
    let hasMore = true;
    if (this.machine) {
      this.documents.finish();
      hasMore = this.machine.proceed(STEPS_A_PIECE);
    } else this.readSource();
    this.clock.end();
    return hasMore;
  }

  placeOf(site: Element, node: number): Place {
    return { line: siteAsLine(this.stylesheet.indexOf(site)), column: node };
  }

  isPlace(line: number, column: number): boolean {
    return Boolean(this.siteAt(line)) && Number.isInteger(column) && column >= 0 && column < this.forest.size;
  }

  /** The element of the stylesheet that a place stands for, if it is one of this transformation's. */
  siteAt(line: number | undefined): Element | null {
    return line !== undefined && line < 0 ? this.stylesheet.sites[siteAsLine(line)] : null;
  }

  locate(diagnostic: Diagnostic): Diagnostic {
    const site = this.siteAt(diagnostic.line);
    if (!site) return diagnostic;
    return { ...diagnostic, ...site.place, node: describeNode(this.forest, diagnostic.column ?? this.root) };
  }

  /** For an error that XSLT 1.0 lets a processor recover from. */
  recover(message: string, site: Element, node: number, hint?: string): void {
    this.job.diagnostics.warnOnce("xslt-recovered", message, this.placeOf(site, node), hint);
  }

  evaluate(global: Global): Value {
    if (this.evaluating.has(global)) throw new Fault(`the variable $${global.written} is defined in terms of itself`);
    const { parameters } = this.job;
    let value: Value;
    if (global.isParameter && Object.hasOwn(parameters, global.name)) value = parameters[global.name];
    else {
      const machine =
        this.interrupted.get(global) ?? new Machine(this, global.entry, [], new Fragment(this.root, ""), this.root);
      this.interrupted.set(global, machine);
      this.evaluating.add(global);
      try {
        machine.complete();
      } finally {
        this.evaluating.delete(global);
      }
      this.interrupted.delete(global);
      value = machine.result;
    }
    this.globals[global.index] = value;
    return value;
  }

  private readSource(): void {
    const root = this.source.advance();
    this.job.source.settle();
    if (root === null) return;
    this.root = root;
    this.documents.noteSource(root);
    this.machine = new Machine(this, applyToRoot(this.stylesheet), [], this.output, root);
  }
}
