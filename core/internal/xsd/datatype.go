package xsd

import "w3id.org/situ/core/internal/rdf"

// Datatype is one of the supported datatypes. They are numbered from 0 to Count-1.
type Datatype uint8

// The datatypes of OWL 2 RL, the tagged strings of RDF, and the rest of XML Schema's dates and durations.
const (
	Literal Datatype = iota
	PlainLiteral
	LangString
	DirLangString
	XMLLiteral

	String
	NormalizedString
	Token
	NMToken
	Name
	NCName
	Language

	Decimal
	Integer
	NonNegativeInteger
	PositiveInteger
	NonPositiveInteger
	NegativeInteger
	Long
	Int
	Short
	Byte
	UnsignedLong
	UnsignedInt
	UnsignedShort
	UnsignedByte
	Float
	Double

	Boolean
	HexBinary
	Base64Binary
	AnyURI

	DateTime
	DateTimeStamp
	Date
	GYear
	GYearMonth
	GMonth
	GMonthDay
	GDay
	Time
	Duration
	YearMonthDuration
	DayTimeDuration

	// Count is the number of datatypes.
	Count = iota
)

// datatypes gives each datatype its IRI and the reader of its lexical forms.
var datatypes = [Count]struct {
	iri  string
	read reader
}{
	Literal:       {rdf.RDFS + "Literal", readUnknown},
	PlainLiteral:  {rdf.RDF + "PlainLiteral", readPlainLiteral},
	LangString:    {rdf.RDF + "langString", readNothing},
	DirLangString: {rdf.RDF + "dirLangString", readNothing},
	XMLLiteral:    {rdf.RDF + "XMLLiteral", readXML},

	String:           {rdf.XSD + "string", readString},
	NormalizedString: {rdf.XSD + "normalizedString", readString},
	Token:            {rdf.XSD + "token", readString},
	NMToken:          {rdf.XSD + "NMTOKEN", readString},
	Name:             {rdf.XSD + "Name", readString},
	NCName:           {rdf.XSD + "NCName", readString},
	Language:         {rdf.XSD + "language", readString},

	Decimal:            {rdf.XSD + "decimal", readDecimal},
	Integer:            {rdf.XSD + "integer", readInteger},
	NonNegativeInteger: {rdf.XSD + "nonNegativeInteger", readInteger},
	PositiveInteger:    {rdf.XSD + "positiveInteger", readInteger},
	NonPositiveInteger: {rdf.XSD + "nonPositiveInteger", readInteger},
	NegativeInteger:    {rdf.XSD + "negativeInteger", readInteger},
	Long:               {rdf.XSD + "long", readInteger},
	Int:                {rdf.XSD + "int", readInteger},
	Short:              {rdf.XSD + "short", readInteger},
	Byte:               {rdf.XSD + "byte", readInteger},
	UnsignedLong:       {rdf.XSD + "unsignedLong", readInteger},
	UnsignedInt:        {rdf.XSD + "unsignedInt", readInteger},
	UnsignedShort:      {rdf.XSD + "unsignedShort", readInteger},
	UnsignedByte:       {rdf.XSD + "unsignedByte", readInteger},
	Float:              {rdf.XSD + "float", floatReader(Float, 32)},
	Double:             {rdf.XSD + "double", floatReader(Double, 64)},

	Boolean:      {rdf.XSD + "boolean", readBoolean},
	HexBinary:    {rdf.XSD + "hexBinary", readHex},
	Base64Binary: {rdf.XSD + "base64Binary", readBase64},
	AnyURI:       {rdf.XSD + "anyURI", readURI},

	DateTime:          {rdf.XSD + "dateTime", momentReader(DateTime)},
	DateTimeStamp:     {rdf.XSD + "dateTimeStamp", momentReader(DateTime)},
	Date:              {rdf.XSD + "date", momentReader(Date)},
	GYear:             {rdf.XSD + "gYear", momentReader(GYear)},
	GYearMonth:        {rdf.XSD + "gYearMonth", momentReader(GYearMonth)},
	GMonth:            {rdf.XSD + "gMonth", momentReader(GMonth)},
	GMonthDay:         {rdf.XSD + "gMonthDay", momentReader(GMonthDay)},
	GDay:              {rdf.XSD + "gDay", momentReader(GDay)},
	Time:              {rdf.XSD + "time", momentReader(Time)},
	Duration:          {rdf.XSD + "duration", readDuration},
	YearMonthDuration: {rdf.XSD + "yearMonthDuration", readYearMonthDuration},
	DayTimeDuration:   {rdf.XSD + "dayTimeDuration", readDayTimeDuration},
}

var byIRI = func() map[string]Datatype {
	index := make(map[string]Datatype, Count)
	for d := range Datatype(Count) {
		index[d.IRI()] = d
	}
	return index
}()

// IRI returns the name of the datatype.
func (d Datatype) IRI() string { return datatypes[d].iri }

// Lookup returns the datatype that an IRI names, if it is supported.
func Lookup(iri string) (Datatype, bool) {
	d, supported := byIRI[iri]
	return d, supported
}

// Set is a set of datatypes, with bit d standing for datatype d.
type Set uint64

// Has reports whether d is in the set.
func (s Set) Has(d Datatype) bool { return s&d.set() != 0 }

func (d Datatype) set() Set { return 1 << d }

// setIf returns the set of d alone if member is true, and otherwise the empty set.
func (d Datatype) setIf(member bool) Set {
	if member {
		return d.set()
	}
	return 0
}
