#!/usr/bin/env node
// What the shell runs.
import { ScriptLoader } from "./scripts.ts";

/** From the build: the module whose script has all that formatting needs, and this command's own. */
declare const CORE: string;
declare const COMMAND: string;

const loader = new ScriptLoader(__dirname, require);
loader.addScript(CORE);
(loader.module(COMMAND) as { main(): Promise<void> }).main();
// Nothing is left to do or to write by then. Node would go on to take its heap apart, page by page.
process.once("beforeExit", () => process.exit());
