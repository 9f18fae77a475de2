#!/usr/bin/env node
// What the shell runs.
import { ScriptLoader } from "./scripts.ts";
import { Tuning } from "./tuning.ts";

/** From the build: the module whose script has all that formatting needs, and this command's own. */
declare const CORE: string;
declare const COMMAND: string;

const tuning = new Tuning(require);
const loader = new ScriptLoader(__dirname, require, tuning);
loader.addScript(CORE);
(loader.module(COMMAND) as { main(tuning: Tuning): Promise<void> }).main(tuning);
// Nothing is left to do or to write by then. Node would go on to take its heap apart, page by page.
process.once("beforeExit", () => process.exit());
