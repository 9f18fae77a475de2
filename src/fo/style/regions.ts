import type { FoNode } from "../node.ts";
import type { Computed } from "../properties/declaration.ts";

function* descendants(node: FoNode): Generator<FoNode> {
  for (let child = node.firstChild; child; child = child.next) {
    yield child;
    yield* descendants(child);
  }
}

/** What from-page-master-region() reads in a flow: its region on the first of the sequence's masters that has one. */
export function regionStyle(masterSet: FoNode, masterName: string, flowName: string): Computed | null {
  const all = [...descendants(masterSet)];
  const named = (name: string) => all.filter((node) => node.parent === masterSet && node.style.masterName === name);
  const inside = (name: string) => named(name).flatMap((master) => [...descendants(master)]);
  const candidates = inside(masterName).flatMap((node) =>
    node.style.masterReference ? inside(node.style.masterReference) : node,
  );
  const region = candidates.find(({ kind, style }) => (style.regionName || `xsl-${kind}`) === flowName);
  return (region?.style as Computed | undefined) ?? null;
}
