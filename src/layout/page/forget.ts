// Unlinks the formatting objects that lie behind a cursor, so that memory stays flat.
import { isBlockLevel, type Kind } from "../../fo/kinds.ts";
import type { FoNode } from "../../fo/node.ts";
import { childToward, type Progress } from "../block/cursor.ts";

/** Those whose children are used in order, and once. */
const SEQUENTIAL: ReadonlySet<Kind> = new Set<Kind>([
  "root",
  "page-sequence-wrapper",
  "table",
  "table-body",
  "list-block",
]);
const MIXED: ReadonlySet<Kind> = new Set<Kind>([
  "flow",
  "block",
  "block-container",
  "wrapper",
  "table-cell",
  "list-item-body",
]);

/** A waiting line or a marker may hold on to a dropped node, which must then not hold on to all that follows it. */
function dropBefore(parent: FoNode, kept: FoNode): void {
  for (let node = parent.firstChild; node && node !== kept; ) {
    const { next } = node;
    if (SEQUENTIAL.has(parent.kind) || isBlockLevel(node.kind)) node.next = null;
    node = next;
  }
  parent.firstChild = kept;
}

export function forgetBefore(node: FoNode): void {
  for (let child = node, { parent } = node; parent; child = parent, parent = parent.parent) {
    if (SEQUENTIAL.has(parent.kind)) dropBefore(parent, child);
    else if (MIXED.has(parent.kind)) {
      // One block stays before `child`, which would otherwise pass for the first content of its parent.
      let kept: FoNode | null = null;
      for (let at = parent.firstChild; at && at !== child; at = at.next) if (isBlockLevel(at.kind)) kept = at;
      if (kept) dropBefore(parent, kept);
    }
  }
}

export function forgetBehind(progress: Progress): void {
  if (typeof progress === "string") return;
  forgetBefore(progress.node);
  // A spanning cell's row is dropped already, so the flows in a table are followed only where no span is open.
  for (const flow of progress.flows ?? []) {
    if (typeof flow !== "string" && childToward(progress.node, flow.node)) forgetBehind(flow);
  }
}
