import { type Diagnostics, type FormatError, fatal } from "../../base/diagnostics.ts";
import { childElements, textContent, type XmlElement } from "../../xml/element.ts";

/** An element of fop.xconf. Messages name the file and line, since a diagnostic's own place is in the document. */
export class Section {
  constructor(
    private readonly element: XmlElement,
    private readonly file: string,
    private readonly diagnostics: Diagnostics,
  ) {}

  get name(): string {
    return this.element.name;
  }

  get text(): string {
    return textContent(this.element).trim();
  }

  attribute(name: string): string | undefined {
    return this.element.attributes.get(name)?.trim();
  }

  /** All of them, or those with a name. */
  children(name?: string): Section[] {
    const elements = childElements(this.element).filter((child) => name === undefined || child.name === name);
    return elements.map((child) => new Section(child, this.file, this.diagnostics));
  }

  boolean(text = this.text): boolean {
    if (/^(?:true|yes|on|1)$/i.test(text)) return true;
    if (/^(?:false|no|off|0)$/i.test(text)) return false;
    throw this.invalid(`<${this.name}> takes true or false, not "${text}"`);
  }

  invalid(message: string): FormatError {
    return fatal("config-invalid", `${this.file}:${this.element.line}: ${message}`, null);
  }

  ignore(message = `<${this.name}> is not supported, and has no effect`): void {
    this.diagnostics.warnOnce("config-ignored", `${this.file}:${this.element.line}: ${message}`, null);
  }
}
