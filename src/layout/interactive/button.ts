// A push button's caption and icon.
import type { Appearance } from "../../area/interactive.ts";
import type { FormTraits } from "../../fo/values/interactive.ts";
import type { Graphic } from "../../graphics/graphic.ts";
import { moved, type SetText } from "./text.ts";

export interface ButtonFace {
  readonly caption: SetText;
  readonly graphic: Graphic | null;
}

type ButtonLayout = FormTraits["buttonLayout"];

const isBeside = (arrangement: ButtonLayout) => arrangement === "icon-caption" || arrangement === "caption-icon";
const isStacked = (arrangement: ButtonLayout) => /below|above/.test(arrangement);

/** The width and height that the face takes with its icon at full size. */
export function buttonSize({ caption, graphic }: ButtonFace, arrangement: ButtonLayout): [number, number] {
  const { width = 0, height = 0 } = graphic ?? {};
  return [
    isBeside(arrangement) ? caption.width + width : Math.max(caption.width, width),
    isStacked(arrangement) ? caption.height + height : Math.max(caption.height, height),
  ];
}

/** The two are centred together. The icon shrinks to the room that the caption leaves. */
export function arrangeButton(face: ButtonFace, arrangement: ButtonLayout, width: number, height: number): Appearance {
  const { caption, graphic } = face;
  const [across, down] = [isBeside(arrangement) ? 1 : 0, isStacked(arrangement) ? 1 : 0];
  const [roomX, roomY] = [width - across * caption.width, height - down * caption.height];
  const scale = graphic ? Math.max(0, Math.min(1, roomX / graphic.width, roomY / graphic.height)) || 0 : 0;
  const icon = { width: Math.round((graphic?.width ?? 0) * scale), height: Math.round((graphic?.height ?? 0) * scale) };
  const order = arrangement === "icon-caption" || arrangement === "caption-below-icon" ? 1 : -1;
  const x = (width - caption.width + order * across * icon.width) >> 1;
  const y = (height - caption.height + order * down * icon.height) >> 1;
  const box = {
    x: (width - icon.width - order * across * caption.width) >> 1,
    y: (height - icon.height - order * down * caption.height) >> 1,
    ...icon,
  };
  const runs = caption.runs.map((run) => moved(run, x, y));
  return { width, height, runs, bands: [], icon: graphic && scale > 0 ? { graphic, box } : null };
}
