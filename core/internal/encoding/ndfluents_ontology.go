package encoding

import (
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
)

// fluentsOntology is Ontology 3 of the NdFluents paper, less the axiom that contextualPartOf is functional. With
// that, two parts found equal in their context would make their wholes equal everywhere. enc:Whole stands for
// the paper's complement of nd:Context.
const fluentsOntology = `
nd:Context a owl:Class ; owl:disjointWith nd:ContextualPart , enc:Whole .
nd:ContextualPart a owl:Class .
nd:contextualProperty a owl:ObjectProperty ; rdfs:domain nd:ContextualPart ; rdfs:range nd:ContextualPart .
nd:contextualExtent a owl:ObjectProperty ; rdfs:domain nd:ContextualPart ; rdfs:range nd:Context .
nd:contextualPartOf a owl:ObjectProperty ; rdfs:domain nd:ContextualPart ; rdfs:range enc:Whole .`

// fourDOntology is Ontology 1, that of Welty and Fikes, less the same axiom.
const fourDOntology = `
fourd:Interval a owl:Class ; owl:disjointWith fourd:TemporalPart , enc:Whole .
fourd:TemporalPart a owl:Class .
fourd:fluentProperty a owl:ObjectProperty ; rdfs:domain fourd:TemporalPart ; rdfs:range fourd:TemporalPart .
fourd:temporalExtent a owl:ObjectProperty , owl:FunctionalProperty ; rdfs:domain fourd:TemporalPart ; rdfs:range fourd:Interval .
fourd:temporalPartOf a owl:ObjectProperty ; rdfs:domain fourd:TemporalPart ; rdfs:range enc:Whole .`

// The optional modules.
const (
	functionalPartOf    = "functional-part-of"
	transitivePartOf    = "transitive-part-of"
	functionalExtent    = "functional-extent"
	datatypeProperties  = "datatype-properties"
	dimensionProperties = "dimension-properties"
	dimensionDatatypes  = "dimension-datatypes"
)

func checkModules(d design, o Options) error {
	known := []string{functionalPartOf, transitivePartOf, functionalExtent, datatypeProperties, dimensionProperties, dimensionDatatypes}
	if d == timeOnly {
		known = []string{functionalPartOf, dimensionDatatypes}
	}
	switch has := func(name string) bool { return slices.Contains(o.Modules, name) }; {
	case len(o.Modules) > 0 && o.NoOntology:
		return fault.New(fault.Option, "a module is a part of the ontology, which is switched off")
	case has(functionalPartOf) && (d == nested || has(transitivePartOf)):
		return fault.New(fault.Option, "the module %s does not go with parts of parts: it would make a part the same as its whole", functionalPartOf)
	default:
		return checkNames("module of "+o.Name, o.Modules, known)
	}
}

func (f *ndFluents) has(module string) bool { return slices.Contains(f.optional, module) }

func (f *ndFluents) ontology(e *encoder) {
	optional := func(module, text string) {
		if f.has(module) {
			e.turtle(text)
		}
	}
	if f.design == timeOnly {
		e.turtle(fourDOntology)
		optional(functionalPartOf, `fourd:temporalPartOf a owl:FunctionalProperty .`)
		optional(dimensionDatatypes, `fourd:fluentDataTypeProperty a owl:DatatypeProperty ; rdfs:domain fourd:TemporalPart .`)
		return
	}
	e.turtle(fluentsOntology)
	f.writeModules(e)
	optional(functionalPartOf, `nd:contextualPartOf a owl:FunctionalProperty .`)
	optional(transitivePartOf, `nd:contextualPartOf a owl:TransitiveProperty .`)
	optional(functionalExtent, `nd:contextualExtent a owl:FunctionalProperty .`)
	if f.has(datatypeProperties) || f.has(dimensionDatatypes) {
		e.turtle(`nd:contextualDatatypeProperty a owl:DatatypeProperty ; rdfs:domain nd:ContextualPart .`)
	}
	for _, m := range f.modules {
		object, datatype := m.adjective+"Property", m.adjective+"DatatypeProperty"
		if m.namespace == fourDNamespace {
			object, datatype = "fluentProperty", "fluentDataTypeProperty"
		}
		part := string(m.part)
		optional(dimensionProperties, string(rdf.NewIRI(m.namespace+object))+
			" a owl:ObjectProperty ; rdfs:subPropertyOf nd:contextualProperty ; rdfs:domain "+part+" ; rdfs:range "+part+" .")
		optional(dimensionDatatypes, string(rdf.NewIRI(m.namespace+datatype))+
			" a owl:DatatypeProperty ; rdfs:subPropertyOf nd:contextualDatatypeProperty ; rdfs:domain "+part+" .")
	}
}
