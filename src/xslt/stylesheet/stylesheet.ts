import type { External } from "../../xml/external.ts";
import { TagCache } from "../../xml/tags.ts";
import { Fault } from "../fault.ts";
import { DEFAULT_SYMBOLS, type DecimalSymbols } from "../format/decimal.ts";
import { compileInstruction } from "../instructions/sequence.ts";
import type { OutputSettings } from "../result/serializer.ts";
import { type Allowance, StartTag } from "../result/start-tag.ts";
import { RETURN, Step } from "../run/frame.ts";
import type { Strips } from "../tree/build.ts";
import { type Name, Names } from "../tree/names.ts";
import { type Element, FUNCTIONS_NAMESPACE } from "./element.ts";
import { Global } from "./global.ts";
import { Key } from "./key.ts";
import { type Declaration, declarationsOf, type Module } from "./modules.ts";
import { Mode } from "./rules.ts";
import { decimalSymbols, outputSettings, stripping } from "./settings.ts";
import { Template } from "./template.ts";

const MOST_TAGS = 20_000;
const MOST_NAMES = 100_000;

function entryOf<Value>(map: Map<string, Value>, name: string, make: () => Value): Value {
  if (!map.has(name)) map.set(name, make());
  return map.get(name) as Value;
}

/** A stylesheet's declarations, by their expanded names. All else is compiled when it is first reached. */
export class Stylesheet {
  readonly root: Element;
  readonly names = new Names();
  readonly sourceTags = new TagCache<Name>();
  readonly allowance: Allowance = { left: MOST_TAGS };
  /** The elements that have been needed as places. */
  readonly sites: Element[] = [];
  readonly globals = new Map<string, Global>();
  readonly namedTemplates = new Map<string, Element>();
  readonly functions = new Map<string, Element>();
  readonly keys = new Map<string, Key>();
  readonly attributeSets = new Map<string, Element[]>();
  readonly decimalFormats = new Map<string, DecimalSymbols>([["", DEFAULT_SYMBOLS]]);
  /** From a namespace in the stylesheet to that in the result. */
  readonly aliases = new Map<string, string>();
  readonly output: OutputSettings;
  readonly strips: Strips | null;
  readonly disablesEscaping: boolean;
  private readonly modes = new Map<string, Mode>();
  private readonly templates = new Map<Element, Template>();
  private readonly bareTags: StartTag[] = [];
  /** While everything is being compiled: what remains. */
  private agenda: (() => void)[] | null = null;

  constructor(
    readonly modules: ReadonlyMap<string, Module>,
    /** For the modules' entities. */
    readonly external: External,
  ) {
    const declarations = declarationsOf(modules);
    const ofKind = (...kinds: string[]) => declarations.filter(({ element }) => kinds.includes(element.kind));
    this.root = (modules.values().next().value as Module).root;
    for (const declaration of declarations) declaration.element.reading(() => this.declare(declaration));
    this.disablesEscaping = [...modules.values()].some((module) => module.disablesEscaping);
    this.output = outputSettings(ofKind("output").map(({ element }) => element));
    this.strips = stripping(ofKind("strip-space", "preserve-space"));
  }

  /** Whether documents have left so many names behind that it should be replaced. */
  get isWorn(): boolean {
    return this.names.list.length > MOST_NAMES;
  }

  mode(name: string): Mode {
    return entryOf(this.modes, name, () => new Mode(this));
  }

  /** The mode that an element names. As in Xalan, the name may be empty. */
  modeOf(element: Element): Mode {
    const name = element.attribute("mode");
    return this.mode(name ? element.expand(name) : "");
  }

  templateOf(element: Element): Template {
    let template = this.templates.get(element);
    if (!template) {
      template = new Template(
        this,
        element,
        element.parent ? undefined : (within) => compileInstruction(within, RETURN),
      );
      this.templates.set(element, template);
    }
    return template;
  }

  indexOf(site: Element): number {
    if (site.index < 0) site.index = this.sites.push(site) - 1;
    return site.index;
  }

  /** A start tag without attributes. */
  tagFor(name: Name): StartTag {
    this.bareTags[name.index] ??= new StartTag(name, this.allowance);
    return this.bareTags[name.index];
  }

  /** A step that is compiled when it is reached, and then becomes what it was compiled to. */
  later(site: Element, compile: () => Step): Step {
    let compiled: Step | null = null;
    const force = (): Step => {
      compiled ??= site.reading(compile);
      return compiled;
    };
    const step = new Step(site, (frame) => {
      const real = force();
      step.site = real.site;
      const next = real.run(frame);
      // Only now has a step that was itself put off become what it is.
      step.run = real.run;
      return next;
    });
    this.agenda?.push(force);
    return step;
  }

  /** Compiles everything, so as to throw now what would be thrown when it is reached. It must not have run yet. */
  check(): void {
    const agenda: (() => void)[] = [];
    this.agenda = agenda;
    for (const global of this.globals.values()) agenda.push(() => global.entry);
    for (const key of this.keys.values()) agenda.push(() => key.compile());
    for (const element of [...this.namedTemplates.values(), ...this.functions.values()]) this.templateOf(element);
    for (const mode of this.modes.values())
      for (const rule of mode.rules) agenda.push(() => rule.pattern && rule.template);
    for (const task of agenda) task();
    this.agenda = null;
  }

  private declare(declaration: Declaration): void {
    const { element } = declaration;
    const name = () => element.expand(element.required("name"));
    switch (element.kind) {
      case "template":
        this.declareTemplate(declaration);
        break;
      case "variable":
      case "param": {
        const own = name();
        this.globals.set(own, new Global(this, element, own, this.globals.get(own)?.index ?? this.globals.size));
        break;
      }
      case "key":
        entryOf(this.keys, name(), () => new Key(this, name())).elements.push(element);
        break;
      case "attribute-set":
        entryOf(this.attributeSets, name(), () => []).push(element);
        break;
      case "decimal-format": {
        const own = element.attribute("name") === undefined ? "" : name();
        this.decimalFormats.set(own, decimalSymbols(element, this.decimalFormats.get(own)));
        break;
      }
      case "namespace-alias": {
        const namespace = (attribute: string) =>
          element.namespaceOf(element.required(attribute).replace("#default", ""));
        this.aliases.set(namespace("stylesheet-prefix"), namespace("result-prefix"));
        break;
      }
      case "":
        if (!element.parent) this.mode("").declarations.push(declaration);
        else if (element.tag.namespace === FUNCTIONS_NAMESPACE && element.tag.localName === "function") {
          this.functions.set(name(), element);
        }
        break;
      case "output":
      case "strip-space":
      case "preserve-space":
        break;
      default:
        // XSLT 1.0 §2.5.
        if (Number(element.parent?.attribute("version")) === 1) {
          throw new Fault(`${element.tag.name} cannot stand at the top of an XSLT 1.0 stylesheet`);
        }
    }
  }

  private declareTemplate(declaration: Declaration): void {
    const { element } = declaration;
    const name = element.attribute("name");
    if (name !== undefined) this.namedTemplates.set(element.expand(name), element);
    if (element.attribute("match") !== undefined) {
      this.modeOf(element).declarations.push(declaration);
    } else if (name === undefined) throw new Fault("xsl:template needs the attribute match or name");
  }
}
