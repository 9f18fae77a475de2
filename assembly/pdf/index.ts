export {
  contentAddress,
  contentAppend,
  contentLength,
  contentNumber,
  contentRectangle,
  contentTruncate,
} from "./content";
export { deflateBlock, deflateInput, deflateOutput } from "./deflate";
export {
  beginRun,
  beginStream,
  endText,
  looseFragment,
  prepareText,
  restoreTextState,
  saveTextState,
  showFragments,
  textStateAddress,
} from "./show";
export { endGlyphs, learnCluster, learnClusterCode, showGlyph, showGlyphs } from "./text";
