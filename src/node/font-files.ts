import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fatal } from "../base/diagnostics.ts";
import { type Eventually, type FontFile, fontInMemory } from "../base/host.ts";
import { download } from "../formatter/download.ts";
import { FONT_FILE_NAME, locate, plainBytes, reason } from "./files.ts";

function readRange(path: string, offset: number, length: number): Uint8Array {
  const file = openSync(path, "r");
  try {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
  } finally {
    closeSync(file);
  }
}

/** A damaged font may claim any length, so a long range is cut to the file before it is allocated. */
const SHORT_RANGE = 2 ** 20;

function localFont(path: string): FontFile {
  return {
    name: path,
    version() {
      const { dev, ino, size, mtimeMs, ctimeMs } = statSync(path);
      return `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs} ${path}`;
    },
    read(offset = 0, length = Number.POSITIVE_INFINITY) {
      if (length <= SHORT_RANGE) return readRange(path, offset, length);
      if (offset === 0 && length === Number.POSITIVE_INFINITY) return plainBytes(readFileSync(path));
      return readRange(path, offset, Math.max(0, Math.min(length, statSync(path).size - offset)));
    },
  };
}

/** In order of name, so that the same folder always gives the same fonts. What cannot be read is passed over. */
function collect(folder: string, visited: Set<string>, found: FontFile[]): void {
  try {
    const real = realpathSync.native(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (!entry.isDirectory() && FONT_FILE_NAME.test(entry.name)) found.push(localFont(path));
      else if (entry.isDirectory() || entry.isSymbolicLink()) collect(path, visited, found);
    }
  } catch {
    // A missing or closed folder, or a link to something else, holds no fonts.
  }
}

function fontsBelow(folders: readonly string[]): FontFile[] {
  const found: FontFile[] = [];
  const visited = new Set<string>();
  for (const folder of folders) collect(folder, visited, found);
  return found;
}

export function fontFiles(location: string | URL): Eventually<FontFile[]> {
  const refuse = (error: unknown): never => {
    const message = `cannot read fonts from "${location}": ${reason(error)}`;
    throw fatal("fonts-unreadable", message, null, "Name a font file, or a folder of them.");
  };
  try {
    const place = locate(location);
    if (typeof place === "string") return statSync(place).isDirectory() ? fontsBelow([place]) : [localFont(place)];
    return download(place).then((bytes) => [fontInMemory(place.href, bytes)], refuse);
  } catch (error) {
    return refuse(error);
  }
}

/** The user's own folders come first. */
function systemFontFolders(): string[] {
  const { platform, env } = process;
  const home = homedir();
  if (platform === "win32") {
    const local = env.LOCALAPPDATA ?? join(home, "AppData", "Local");
    return [join(local, "Microsoft", "Windows", "Fonts"), join(env.WINDIR ?? "C:\\Windows", "Fonts")];
  }
  if (platform === "darwin") {
    return [join(home, "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts", "/Network/Library/Fonts"];
  }
  const shared = ["/usr/local/share", "/usr/share", ...(env.XDG_DATA_DIRS?.split(":").filter(Boolean) ?? [])];
  const own = env.XDG_DATA_HOME || join(home, ".local/share");
  return [join(own, "fonts"), join(home, ".fonts"), ...shared.map((folder) => join(folder, "fonts"))];
}

export function systemFontFiles(): FontFile[] {
  return fontsBelow(systemFontFolders());
}
