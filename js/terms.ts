// Terms in the RDF/JS data model: https://rdf.js.org/data-model-spec/

/** A term from any RDF/JS library. */
export interface TermLike {
  readonly termType: string;
  readonly value: string;
}

/** A quad from any RDF/JS library. Without a graph it stands in the default graph. */
export interface QuadLike {
  readonly subject: TermLike;
  readonly predicate: TermLike;
  readonly object: TermLike;
  readonly graph?: TermLike | undefined;
}

export interface LiteralLike extends TermLike {
  readonly language?: string | undefined;
  readonly direction?: string | null | undefined;
  readonly datatype?: TermLike | undefined;
}

export type Term = NamedNode | BlankNode | Literal | TripleTerm;

export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const XSD_STRING = `${XSD}string`;

class SimpleTerm<Type extends string, Value extends string = string> {
  /** @internal */
  constructor(
    readonly termType: Type,
    readonly value: Value,
  ) {}

  equals(other: TermLike | null | undefined): boolean {
    return other?.termType === this.termType && other.value === this.value;
  }
}

export class NamedNode extends SimpleTerm<"NamedNode"> {
  /** @internal */
  constructor(iri: string) {
    super("NamedNode", iri);
  }
}

export class BlankNode extends SimpleTerm<"BlankNode"> {
  /** @internal */
  constructor(label: string) {
    super("BlankNode", label);
  }
}

export class DefaultGraph extends SimpleTerm<"DefaultGraph", ""> {
  /** @internal */
  constructor() {
    super("DefaultGraph", "");
  }
}

export const defaultGraph = new DefaultGraph();

export class Literal extends SimpleTerm<"Literal"> {
  /** @internal */
  constructor(
    text: string,
    readonly datatype: NamedNode,
    readonly language = "",
    readonly direction: "ltr" | "rtl" | "" = "",
  ) {
    super("Literal", text);
  }

  override equals(other: TermLike | null | undefined): boolean {
    if (!super.equals(other)) return false;
    const { datatype, language, direction } = other as LiteralLike;
    return this.datatype.equals(datatype) && language === this.language && (direction ?? "") === this.direction;
  }
}

/** An RDF 1.2 triple term, which RDF/JS models as a quad in the default graph. */
export type TripleTerm = Quad<DefaultGraph>;

export class Quad<
  Graph extends DefaultGraph | NamedNode | BlankNode = DefaultGraph | NamedNode | BlankNode,
> extends SimpleTerm<"Quad", ""> {
  /** @internal */
  constructor(
    readonly subject: NamedNode | BlankNode,
    readonly predicate: NamedNode,
    readonly object: Term,
    readonly graph: Graph,
  ) {
    super("Quad", "");
  }

  override equals(other: TermLike | null | undefined): boolean {
    if (other?.termType !== "Quad") return false;
    const { subject, predicate, object, graph } = other as TermLike & QuadLike;
    return (
      this.subject.equals(subject) &&
      this.predicate.equals(predicate) &&
      this.object.equals(object) &&
      this.graph.equals(graph)
    );
  }
}
