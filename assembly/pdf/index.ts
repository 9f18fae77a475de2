export {
  contentAddress,
  contentAppend,
  contentLength,
  contentNumber,
  contentRectangle,
  contentTruncate,
} from "./content";
export { beginRun, codedGlyphs, moveText, showGlyphs } from "./text";
