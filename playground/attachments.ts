import mark from "../examples/mark.svg?raw";
import { byId, element } from "./dom.ts";
import type { Attachment } from "./messages.ts";

const BUILT_IN: Attachment = { name: "mark.svg", bytes: new TextEncoder().encode(mark) };

/** Honours a byte-order mark or a declared encoding. The editor's text is then decoded already. */
function decode(bytes: Uint8Array): string {
  const marked = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]];
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(new TextDecoder().decode(bytes.subarray(0, 200)));
  try {
    return new TextDecoder(marked ?? declared?.[1]).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Takes files from a drop or from the button. An FO file is opened, and any other is kept for documents to use. */
export function acceptFiles(onDocument: (text: string) => void, onChange: (files: Attachment[]) => void): void {
  const files = new Map<string, Attachment>();

  function changed(): void {
    const items = [...files.keys()].map((name) => {
      const onclick = () => {
        files.delete(name);
        changed();
        byId("add").focus();
      };
      return element("li", {}, name, element("button", { onclick, ariaLabel: `Remove ${name}` }, "×"));
    });
    byId("files").replaceChildren(...items);
    onChange([BUILT_IN, ...files.values()]);
  }

  async function add(list: FileList | null | undefined): Promise<void> {
    for (const file of [...(list ?? [])]) {
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (/\.(fo|xml)$/i.test(file.name)) onDocument(decode(bytes));
      else files.set(file.name, { name: file.name, bytes });
    }
    changed();
  }

  // Captured, since the editor would paste a dropped file's bytes as text.
  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") add(event.dataTransfer.files);
  }
  for (const type of ["dragover", "dragleave", "drop"] as const) window.addEventListener(type, drag, true);

  const picker = byId<HTMLInputElement>("picker");
  byId("add").onclick = () => picker.click();
  picker.onchange = () => {
    add(picker.files);
    picker.value = "";
  };
  changed();
}
