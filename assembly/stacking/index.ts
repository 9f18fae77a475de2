export { chooseGap } from "./choose";
export { reserveEntries } from "./entries";
export { settleSpaces } from "./settle";
