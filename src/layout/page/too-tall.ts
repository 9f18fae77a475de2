import type { BlockArea } from "../../area/areas.ts";
import type { Choice } from "../block/choice.ts";
import type { BlockLayout } from "../block/context.ts";
import { ItemType } from "../block/items.ts";
import { points } from "../block/viewport.ts";

/** Warns, once `area` is on a page that commits, if its content is longer than its room. */
export function reportTooTall(layout: BlockLayout, area: BlockArea, { galley }: Choice, excess: number): void {
  if (excess <= 50) return;
  const slab = galley.items.find((item) => item.type === ItemType.Slab && item.size);
  const { node } = slab?.type === ItemType.Slab ? slab.box : galley.root;
  const message = `content of this fo:${node.kind} cannot break, and is ${points(excess)} too tall for the page`;
  layout.deeds.add(area, () =>
    layout.diagnostics.warn("too-tall", message, node, "Make it smaller, or the page larger."),
  );
}
