package rules

import "strings"

// reasons says each rule in plain words. Rules that say the same share a line.
const reasons = `
eq-ref: whatever is mentioned is the same as itself
eq-sym: being the same holds both ways
eq-trans: two things that are the same as a third are the same
eq-rep-s eq-rep-o: what is said of a thing holds under each of its names
eq-rep-p: what is said with a property holds under each of its names
prp-ap: this is a built-in annotation property
prp-dom rdfs2: whatever has a property belongs to its domain
prp-rng rdfs3: every value of a property belongs to its range
prp-fp: a functional property has one value, so its two values are the same
prp-ifp: a value of an inverse-functional property belongs to one thing, so the two that have it are the same
prp-symp: a symmetric property holds both ways
prp-trp: a transitive property carries over from one link to the next
prp-spo1 rdfs7: what holds for a property holds for its superproperty
prp-spo2: a chain of properties implies the property that is defined by it
prp-eqp1 prp-eqp2: what holds for a property holds for an equivalent one
prp-inv1 prp-inv2: a property holds one way when its inverse holds the other
prp-key: two members of a class that agree on its key are the same
cls-thing cls-nothing1: this is a built-in class
cls-int1: a member of all the classes of an intersection belongs to it
cls-int2: a member of an intersection belongs to each of its classes
cls-uni: a member of one class of a union belongs to it
cls-svf1: whatever has a value of the required class meets the restriction
cls-svf2: whatever has a value for the property meets the restriction
cls-avf: the restriction allows only values of this class
cls-hv1: whatever meets the restriction has its value
cls-hv2: whatever has the value meets the restriction
cls-maxc2 cls-maxqc4: the restriction allows one value, so the two values are the same
cls-maxqc3: the restriction allows one value of the class, so the two values are the same
cls-oo: the things that a class lists belong to it
cax-sco rdfs9: a member of a class belongs to its superclass
cax-eqc1 cax-eqc2: a member of a class belongs to an equivalent one
dt-type1: this is a built-in datatype
dt-type2: the value belongs to this datatype
dt-eq: two spellings of one value are the same
dt-diff: different values are different things
scm-cls: a class is its own subclass, and lies between owl:Nothing and owl:Thing
scm-sco rdfs11: a superclass of a superclass is a superclass
scm-eqc1: equivalent classes are subclasses of each other
scm-eqc2: classes that are subclasses of each other are equivalent
scm-op scm-dp rdfs6: a property is its own subproperty
scm-spo rdfs5: a superproperty of a superproperty is a superproperty
scm-eqp1: equivalent properties are subproperties of each other
scm-eqp2: properties that are subproperties of each other are equivalent
scm-dom1: a superclass of a domain is a domain too
scm-dom2: a property has the domain of its superproperty
scm-rng1: a superclass of a range is a range too
scm-rng2: a property has the range of its superproperty
scm-hv: to have a value for a property is to have it for its superproperty
scm-svf1: to have some value of a class is to have one of its superclass
scm-svf2: to have some value for a property is to have one for its superproperty
scm-avf1: to have only values of a class is to have only values of its superclass
scm-avf2: to have only such values for a property is to have only such for its subproperty
scm-int: an intersection is a subclass of each of its classes
scm-uni: each class of a union is a subclass of it
cxt-svf: what holds somewhere in a context of the class meets the restriction
cxt-avf: what meets the restriction holds throughout every context of the class
cxt-ov: to meet the restriction is to hold throughout the context that it names
rdfs7x: a tuple of a relation is one of its superproperty
rdfp1: a functional relation has one range for a domain and its extras, so the arguments of the two are the same
rdfp2: an inverse-functional relation has one domain for a range and its extras, so the arguments of the two are the same
rdfp3: a symmetric relation holds both ways, with the same extras
rdfp4: a transitive relation carries over from one tuple to the next, where their extras are equal
rdfp8ax rdfp8bx: a relation holds one way when its inverse holds the other, with the same extras
eq-rep: a tuple holds under each name of its relation and its arguments
ctsub: the components of a Cartesian type are subclasses of those of a type above it
ctequiv: equivalent Cartesian types have equivalent components
ct-components: a Cartesian type is below another when each of its components is
cartesian-type: this names a Cartesian type
thing-plus: classes are below owl:Thing, datatypes below xsd:AnyType, and all types below Thing+
rdfs-axiom: this is an axiom of RDF Schema
rdfD2: whatever is used as a predicate is a property
rdfs4a rdfs4b: whatever is mentioned is a resource
rdfs8: every class is a subclass of rdfs:Resource
rdfs10: a class is its own subclass
rdfs12: a membership property is a subproperty of rdfs:member
rdfs13: every datatype is a subclass of rdfs:Literal
rdfs14: a triple term stands for a proposition
`

// Reason returns what a built-in rule says, in plain words.
func Reason(rule string) string {
	for line := range strings.Lines(reasons) {
		if names, reason, _ := strings.Cut(line, ": "); rule != "" && strings.Contains(" "+names+" ", " "+rule+" ") {
			return strings.TrimSpace(reason)
		}
	}
	return ""
}
