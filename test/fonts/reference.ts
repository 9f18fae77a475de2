// Shapes random text both with platen and with harfbuzzjs's own interface, a whole run at a time.
import { readFileSync } from "node:fs";
import * as harfBuzz from "harfbuzzjs";
import { Glyph, GlyphFlag } from "../../assembly/records/glyph.ts";
import { whenReady } from "../../src/base/pending.ts";
import { Direction } from "../../src/fonts/selection/choice.ts";
import { unpackWoff } from "../../src/fonts/tables/woff.ts";
import { Damage, type Shaping } from "../../src/fonts/typeface.ts";
import { nodeHost } from "../../src/node/host.ts";
import { openFonts, seeded } from "./kit.ts";

const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
const PUNCTUATION = [...".,;:!?()'\"-–—’“”/0123456789\u00a0\u00ad\u200d\u200c\u2009", "1\u20442", "  "];

/** What words are made of: letters, marks, and sequences that fonts have rules for. */
export const PIECES = {
  Latn: [
    ...range(0x41, 0x5a),
    ...range(0x61, 0x7a),
    ...range(0x61, 0x7a),
    ..."éàüßçñøÅÆłřğı\u0301\u0308\u0323",
    ..."ffi fl ff fi AV To Wa L' r. P, Y -> => != === <!-- www :: <= i\u0307 f".split(" "),
  ],
  Cyrl: [...range(0x410, 0x44f), ..."ёЁіїґ\u0301", "ГА", "Ту", "УД", "Р."],
  Grek: [...range(0x391, 0x3a1), ...range(0x3ac, 0x3ce), ..."ἀἄᾶ\u0301\u0345", "ΑΥ", "ΓΑ", "Τα"],
  Hebr: [...range(0x5d0, 0x5ea), ...range(0x5d0, 0x5ea), ...range(0x5b4, 0x5bc), "שׁ", "אל"],
  Arab: [...range(0x621, 0x63a), ...range(0x640, 0x652), ..."پچکی،١٢.…a\u00ad", "لا", "الله", "ال", "لم", "في"],
  Deva: [...range(0x905, 0x939), ...range(0x93e, 0x94d), ..."ं़।", "क्ष", "र्", "्र", "त्त", "द्ध", "कि"],
  Thai: [...range(0xe01, 0xe3a), ...range(0xe40, 0xe4d), "น้ำ", "ปี่", "ญู"],
  Hani: [...range(0x3041, 0x3096), ...range(0x30a1, 0x30fc), ...range(0x4e00, 0x4e40), ..."、。「」（）…―直骨𠮟\u3099"],
  Hang: [...range(0xac00, 0xac60), ...range(0x1100, 0x1104), ...range(0x1161, 0x1164), ...range(0x11a8, 0x11ab)],
};

export interface Trial extends Partial<Shaping> {
  readonly script: keyof typeof PIECES;
  readonly weight?: number;
}

/** A third of the words repeat, so that the word cache is both filled and used. */
function randomTexts(script: keyof typeof PIECES, seed: number, count: number): string[] {
  const random = seeded(seed);
  const pick = (list: readonly string[]) => list[random(list.length)];
  const words: string[] = [];
  const word = (): string => {
    if (words.length > 0 && random(3) === 0) return pick(words);
    words.push(Array.from({ length: 1 + random(6) }, () => pick(random(10) ? PIECES[script] : PUNCTUATION)).join(""));
    return words[words.length - 1];
  };
  return Array.from({ length: count }, () => Array.from({ length: 1 + random(8) }, word).join(" "));
}

function expected(font: harfBuzz.Font, shaping: Shaping, text: string, start: number, end: number): number[][] {
  const buffer = new harfBuzz.Buffer();
  buffer.setFlags(harfBuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
  buffer.addText(text, start, end - start);
  buffer.setDirection([harfBuzz.Direction.LTR, harfBuzz.Direction.RTL, harfBuzz.Direction.TTB][shaping.direction]);
  buffer.setScript(shaping.script);
  if (shaping.language) buffer.setLanguage(shaping.language);
  const features = shaping.ligatures ? [] : [new harfBuzz.Feature("liga", 0), new harfBuzz.Feature("clig", 0)];
  if (shaping.capitals === "small") features.push(new harfBuzz.Feature("smcp", 1));
  harfBuzz.shape(font, buffer, features);
  const positions = buffer.getGlyphPositions();
  const glyphs = buffer.getGlyphInfos().map(({ codepoint, cluster, flags }, index) => {
    const { xAdvance, yAdvance, xOffset, yOffset } = positions[index];
    return [codepoint, xAdvance - yAdvance, xOffset, yOffset, cluster, flags & harfBuzz.GlyphFlag.UNSAFE_TO_BREAK];
  });
  return shaping.direction === Direction.RightToLeft ? glyphs.reverse() : glyphs;
}

function unpack(records: Int32Array): number[][] {
  return Array.from({ length: records.length / Glyph.Words }, (_, index) => {
    const field = (name: Glyph) => records[index * Glyph.Words + name];
    const [id, offset] = [field(Glyph.Id), field(Glyph.Offset)];
    const isUnsafe = Number((id & GlyphFlag.UnsafeToBreak) !== 0);
    return [id & 0xffff, field(Glyph.Advance), (offset << 16) >> 16, offset >> 16, field(Glyph.Cluster), isUnsafe];
  });
}

/** For each text: both lists of glyph, advance, x and y offset, cluster, and whether it is unsafe to break there. */
export async function* shapeBothWays(path: string, trial: Trial, seed: number, count: number) {
  const { weight = 400, script } = trial;
  const direction = script === "Arab" || script === "Hebr" ? Direction.RightToLeft : Direction.LeftToRight;
  const shaping: Shaping = { direction, language: "", ligatures: true, capitals: "none", ...trial };
  const fonts = await openFonts({ sources: [path] });
  const face = await whenReady(() => fonts.library.given.families[0][0].load(weight, 100));
  if (face instanceof Damage) throw new Error(face.message);
  const shaper = face.shaper(shaping);

  const file = new Uint8Array(readFileSync(path));
  const bytes = path.includes(".woff") ? await unpackWoff(file, nodeHost) : file;
  const font = new harfBuzz.Font(new harfBuzz.Face(new harfBuzz.Blob(bytes)));
  font.setVariations([new harfBuzz.Variation("wght", weight)]);
  // This build of HarfBuzz has no vertical metrics to compare with.
  const isVertical = shaping.direction === Direction.TopToBottom;
  const comparable = (glyphs: number[][]) => (isVertical ? glyphs.map((glyph) => glyph.with(1, 0).with(3, 0)) : glyphs);
  for (const [index, text] of randomTexts(script, seed, count).entries()) {
    // Every fourth run begins and ends inside its text, as it does at the edges of an inline.
    const cut = index % 4 === 0 && text.length > 6 && !/[\ud800-\udfff]/.test(text) ? 2 : 0;
    const [start, end] = [cut, text.length - cut];
    yield {
      text,
      ours: comparable(unpack(shaper.shape(text, start, end))),
      theirs: comparable(expected(font, shaping, text, start, end)),
    };
  }
}
