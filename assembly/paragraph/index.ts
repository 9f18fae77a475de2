export {
  addAnchor,
  addObject,
  addText,
  beginParagraph,
  closeBox,
  endParagraph,
  keepTogether,
  openBox,
  reserveSource,
  treatText,
} from "./build";
export { addRun, beginRuns } from "./runs";
export {
  addEdges,
  clearStore,
  firstItemAt,
  letteringBytes,
  newLettering,
  paragraphBytes,
  takeForLettering,
  takeForParagraph,
} from "./store";
