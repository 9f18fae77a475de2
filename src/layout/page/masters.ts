// Chooses each page's master (XSL 1.1 §6.4.8 to §6.4.12).
import { type Diagnostics, fatal } from "../../base/diagnostics.ts";
import { childrenOf, type FoNode } from "../../fo/node.ts";

/** How far a page-sequence has got in its master: the sub-sequence, and the pages that it has had. */
export interface MasterPosition {
  readonly index: number;
  readonly used: number;
}

export interface PageFacts {
  readonly isFirst: boolean;
  readonly isLast: boolean;
  readonly isBlank: boolean;
  readonly isOdd: boolean;
}

export interface Selection {
  readonly master: FoNode;
  /** For the page after. */
  readonly next: MasterPosition;
  /** Set if the page-sequence-master has nothing for the page, so that its last master stands in. */
  readonly isStandIn: boolean;
}

function matches({ style }: FoNode, { isFirst, isLast, isBlank, isOdd }: PageFacts): boolean {
  const position = style.pagePosition;
  const isAtEnd = position === "only" ? isFirst && isLast : position === "first" ? isFirst : isLast;
  return (
    (position === "any" || (position === "rest" ? !isFirst && !isLast : isAtEnd)) &&
    style.oddOrEven !== (isOdd ? "even" : "odd") &&
    style.blankOrNotBlank !== (isBlank ? "not-blank" : "blank")
  );
}

/** Alternatives that say nothing of a last page treat it as any other, as people who write "rest" mean it. */
function alternativeFor(alternatives: readonly FoNode[], facts: PageFacts): FoNode | undefined {
  const found = alternatives.find((alternative) => matches(alternative, facts));
  if (!facts.isLast) return found;
  const namesLast = alternatives.some(
    ({ style }) => style.pagePosition === "last" || (style.pagePosition === "only" && facts.isFirst),
  );
  if (found && namesLast) return found;
  return alternatives.find((alternative) => matches(alternative, { ...facts, isLast: false })) ?? found;
}

export class Masters {
  readonly flowMaps = new Map<string, FoNode>();
  /** Whether any page has room for more than one flow. */
  readonly hasSeveralBodies: boolean = false;
  private readonly byName = new Map<string, FoNode>();

  constructor(masterSet: FoNode, diagnostics: Diagnostics) {
    for (const node of childrenOf(masterSet)) {
      const { masterName, flowMapName } = node.style;
      if (node.kind === "flow-map") this.flowMaps.set(flowMapName, node);
      else if (!this.byName.has(masterName)) this.byName.set(masterName, node);
      else diagnostics.invalid("repeated-master", `a master is already named "${masterName}", and counts`, node);
      this.hasSeveralBodies ||= childrenOf(node).filter((region) => region.kind === "region-body").length > 1;
    }
  }

  add(masters: readonly FoNode[]): void {
    for (const master of masters) this.byName.set(master.style.masterName, master);
  }

  select(sequence: FoNode, position: MasterPosition, facts: PageFacts): Selection {
    const master = this.named(sequence, false);
    if (master.kind === "simple-page-master") return { master, next: position, isStandIn: false };
    const subsequences = childrenOf(master);
    let { used } = position;
    for (let index = position.index; index < subsequences.length; index++, used = 0) {
      const node = subsequences[index];
      const most = node.kind === "single-page-master-reference" ? 1 : node.style.maximumRepeats;
      if (most !== "no-limit" && used >= most) continue;
      const reference =
        node.kind === "repeatable-page-master-alternatives" ? alternativeFor(childrenOf(node), facts) : node;
      if (reference) return { master: this.named(reference, true), next: { index, used: used + 1 }, isStandIn: false };
    }
    const last = subsequences.findLast(
      (node) => node.kind !== "repeatable-page-master-alternatives" || node.firstChild,
    );
    if (!last)
      throw fatal(
        "unknown-master",
        `the page-sequence-master "${master.style.masterName}" names no page master`,
        master,
      );
    const alternatives = childrenOf(last);
    const reference = alternativeFor(alternatives, facts) ?? alternatives.at(-1) ?? last;
    return { master: this.named(reference, true), next: position, isStandIn: true };
  }

  /** Every page master that a page-sequence can get. */
  usedBy(sequence: FoNode): FoNode[] {
    const master = this.named(sequence, false);
    if (master.kind === "simple-page-master") return [master];
    const references = childrenOf(master).flatMap((node) => (node.firstChild ? childrenOf(node) : [node]));
    return references
      .flatMap(({ style }) => this.byName.get(style.masterReference) ?? [])
      .filter(({ kind }) => kind === "simple-page-master");
  }

  private named(reference: FoNode, isSimple: boolean): FoNode {
    const name = reference.style.masterReference;
    const master = this.byName.get(name);
    if (master && (!isSimple || master.kind === "simple-page-master")) return master;
    const known = [...this.byName].filter(([, node]) => !isSimple || node.kind === "simple-page-master");
    const hint = `The masters are ${known.map(([other]) => `"${other}"`).join(", ")}.`;
    const what = isSimple ? "simple-page-master" : "page master";
    const message = name ? `no ${what} is named "${name}"` : `fo:${reference.kind} has no master-reference`;
    throw fatal("unknown-master", message, reference, hint);
  }
}
