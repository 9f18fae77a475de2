import { type Area, AreaType, type PageArea } from "../../src/area/areas.ts";

export function textOf(area: Area): string {
  if (area.type === AreaType.Text) return area.text.slice(area.textStart, area.textEnd);
  return "children" in area ? area.children.map(textOf).join("") : "";
}

function print(area: Area, indent: string): string {
  const place = `${area.start / 1000},${area.before / 1000} ${area.inlineSize / 1000}x${area.blockSize / 1000}`;
  if (area.type !== AreaType.Block) return `${indent}"${textOf(area)}" ${place}\n`;
  const { role, source, frame, isFirst, isLast, isRepeat } = area;
  const notes = [
    frame.before || frame.after ? ` frame ${frame.before / 1000}/${frame.after / 1000}` : "",
    isFirst ? "" : " continues",
    isLast ? "" : " goes-on",
    isRepeat ? " repeat" : "",
  ];
  const children = area.children.map((child) => print(child, `${indent} `));
  return `${indent}${role}${source ? `@${source.line}` : ""} ${place}${notes.join("")}\n${children.join("")}`;
}

/** An area tree for people: role@line, start,before and size in points. */
export function printPages(pages: readonly PageArea[]): string {
  return pages.flatMap((page) => page.children.map((child) => print(child, ""))).join("");
}
