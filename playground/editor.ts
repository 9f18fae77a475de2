import { xml } from "@codemirror/lang-xml";
import { HighlightStyle, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import type { Diagnostic } from "platen";
import { VOCABULARY } from "./vocabulary.ts";

export interface Place {
  readonly line?: number;
  readonly column?: number;
}

const COLOURS = HighlightStyle.define([
  { tag: [tags.tagName, tags.angleBracket], color: "var(--tag)" },
  { tag: tags.attributeName, color: "var(--name)" },
  { tag: [tags.attributeValue, tags.character], color: "var(--value)" },
  { tag: [tags.blockComment, tags.processingInstruction], color: "var(--faint)", fontStyle: "italic" },
]);

/** A wrapped line goes on below its own indentation. */
const HANGING_INDENT = EditorView.decorations.of(({ viewport, state: { doc } }) => {
  const lines = [];
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    const indent = Math.min(text.search(/[^ ]|$/) + 4, 32);
    const style = `padding-left: ${indent + 1}ch; text-indent: -${indent}ch`;
    lines.push(Decoration.line({ attributes: { style } }).range(from));
  }
  return Decoration.set(lines);
});

/** Tab leaves the editor, as it does any other control. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, onChange: () => void, onMove: () => void) {
    const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged) onChange();
      else if (transactions.some((transaction) => transaction.isUserEvent("select"))) onMove();
    });
    const label = EditorView.contentAttributes.of({ "aria-label": "XSL-FO source" });
    const language = [xml(VOCABULARY), syntaxHighlighting(COLOURS), lintGutter()];
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [basicSetup, language, EditorView.lineWrapping, HANGING_INDENT, label, listener],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  goTo(place: Place): void {
    const anchor = this.offsetOf(place);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  mark(diagnostics: readonly Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics
      .filter(({ line }) => line !== undefined)
      .map(({ severity, message, hint, ...place }) => {
        const from = this.offsetOf(place);
        const [word] = /^<?[\w:.-]*/.exec(state.sliceDoc(from, from + 60)) ?? [""];
        return { from, to: from + word.length, severity, message: hint ? `${message}. ${hint}` : message };
      });
    this.view.dispatch(setDiagnostics(state, marks));
  }

  /** Where each element around the cursor begins, from the innermost outwards. */
  enclosingElements(): Place[] {
    const { state } = this.view;
    const places: Place[] = [];
    for (let node = syntaxTree(state).resolveInner(state.selection.main.head, 1); node.parent; node = node.parent) {
      const { number, from } = state.doc.lineAt(node.from);
      if (node.name === "Element") places.push({ line: number, column: node.from - from + 1 });
    }
    return places;
  }

  private offsetOf({ line = 1, column = 1 }: Place): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.max(from, Math.min(from + column - 1, to));
  }
}
