package sparql

import (
	"math"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
)

// arities gives the least and the most arguments of each built-in function.
var arities = func() map[string][2]int {
	table := map[string][2]int{}
	for arity, names := range map[[2]int]string{
		{0, 0}: "RAND NOW UUID STRUUID",
		{0, 1}: "BNODE",
		{1, 1}: "STR LANG DATATYPE BOUND IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE ENCODE_FOR_URI " +
			"YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ MD5 SHA1 SHA256 SHA384 SHA512 " +
			"ISIRI ISURI ISBLANK ISLITERAL ISNUMERIC",
		{2, 2}:           "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT SAMETERM",
		{2, 3}:           "SUBSTR REGEX",
		{3, 3}:           "IF",
		{3, 4}:           "REPLACE",
		{0, math.MaxInt}: "CONCAT COALESCE",
	} {
		for name := range strings.FieldsSeq(names) {
			table[name] = arity
		}
	}
	return table
}()

var aggregates = map[string]bool{"COUNT": true, "SUM": true, "MIN": true, "MAX": true, "AVG": true, "SAMPLE": true, "GROUP_CONCAT": true}

var comparisons = []string{"=", "!=", "<", ">", "<=", ">="}

// listAggregatesIn says where the aggregates to come belong, and returns the function that ends that.
func (p *parser) listAggregatesIn(list *[]*Expr) (restore func()) {
	outer := p.aggregates
	p.aggregates = list
	return func() { p.aggregates = outer }
}

func (p *parser) atCall() bool {
	_, builtIn := arities[p.keyword()]
	return builtIn || aggregates[p.keyword()] || p.is("EXISTS") || p.is("NOT")
}

func (p *parser) atConstraint() bool { return p.is("(") || p.atIRI() || p.atCall() }

// constraint reads an expression in brackets, or a call.
func (p *parser) constraint() *Expr {
	if p.is("(") {
		return p.bracketed()
	}
	if !p.atConstraint() {
		p.fail(`"(" or a function`)
	}
	call := p.primary()
	if call.Op == "" {
		p.fail(`"("`)
	}
	return call
}

func (p *parser) bracketed() *Expr {
	p.expect("(")
	e := p.expression()
	p.expect(")")
	return e
}

func operation(at Place, op string, args ...*Expr) *Expr {
	return &Expr{Node: Node{At: at}, Op: op, Args: args}
}

func (p *parser) expression() *Expr {
	defer p.descend()()
	return p.junction("||", func() *Expr { return p.junction("&&", p.comparison) })
}

// junction keeps a chain flat, as programs write very long ones.
func (p *parser) junction(op string, operand func() *Expr) *Expr {
	chain := operation(p.at, op, operand())
	for p.accept(op) {
		chain.Args = append(chain.Args, operand())
	}
	if len(chain.Args) == 1 {
		return chain.Args[0]
	}
	return chain
}

func (p *parser) comparison() *Expr {
	left := p.sum()
	switch at, op := p.at, p.token(); {
	case p.kind == symbol && slices.Contains(comparisons, op):
		p.next()
		return operation(at, op, left, p.sum())
	case p.accept("IN"):
		return operation(at, "IN", append([]*Expr{left}, p.arguments()...)...)
	case p.accept("NOT"):
		p.expect("IN")
		return operation(at, "!", operation(at, "IN", append([]*Expr{left}, p.arguments()...)...))
	default:
		return left
	}
}

func (p *parser) sum() *Expr {
	defer func(outer int) { p.depth = outer }(p.depth)
	for left := p.product(); ; p.descend() {
		switch at, op := p.at, p.token(); {
		case p.accept("+") || p.accept("-"):
			left = operation(at, op, left, p.product())
		case p.kind == number && (op[0] == '+' || op[0] == '-'): // in "?n-1" the scanner takes the sign for the number's
			left = operation(at, "+", left, p.product())
		default:
			return left
		}
	}
}

func (p *parser) product() *Expr {
	defer func(outer int) { p.depth = outer }(p.depth)
	for left := p.unary(); ; p.descend() {
		at, op := p.at, p.token()
		if !p.accept("*") && !p.accept("/") {
			return left
		}
		left = operation(at, op, left, p.unary())
	}
}

func (p *parser) unary() *Expr {
	if at, op := p.at, p.token(); p.accept("!") || p.accept("+") || p.accept("-") {
		return operation(at, op, p.primary())
	}
	return p.primary()
}

func (p *parser) primary() *Expr {
	switch at := p.at; {
	case p.is("("):
		return p.bracketed()
	case p.kind == variable:
		return &Expr{Node: p.variable()}
	case p.atIRI():
		e := &Expr{Node: p.iri()}
		if p.is("(") {
			e.Op, e.Args = Call, p.arguments()
		}
		return e
	case p.atConstant():
		return &Expr{Node: p.constant()}
	case p.accept("NOT"):
		return operation(at, "!", p.exists())
	case p.is("EXISTS"):
		return p.exists()
	case aggregates[p.keyword()]:
		return p.aggregate()
	case !p.atCall():
		p.fail("an expression")
	}
	return p.builtIn()
}

func (p *parser) exists() *Expr {
	e := operation(p.at, Exists)
	p.expect("EXISTS")
	e.Pattern = p.group()
	return e
}

func (p *parser) builtIn() *Expr {
	e := operation(p.at, p.keyword())
	p.next()
	e.Args = p.arguments()
	switch arity := arities[e.Op]; {
	case len(e.Args) < arity[0]:
		p.abort(e.At.Errorf(fault.Syntax, "expected at least %d arguments of %s, found %d", arity[0], e.Op, len(e.Args)))
	case len(e.Args) > arity[1]:
		p.abort(e.At.Errorf(fault.Syntax, "expected at most %d arguments of %s, found %d", arity[1], e.Op, len(e.Args)))
	case e.Op == "BOUND" && e.Args[0].Variable == "":
		p.abort(e.Args[0].At.Errorf(fault.Syntax, "expected a variable as the argument of BOUND"))
	}
	return e
}

func (p *parser) arguments() []*Expr {
	var args []*Expr
	if p.expect("("); p.is("DISTINCT") {
		p.abort(p.at.Errorf(fault.Unsupported, "only the standard aggregates take DISTINCT; there are no custom ones"))
	}
	for more := !p.is(")"); more; more = p.accept(",") {
		args = append(args, p.expression())
	}
	p.expect(")")
	return args
}

func (p *parser) aggregate() *Expr {
	e := operation(p.at, p.keyword())
	if p.aggregates == nil {
		p.fail("no aggregate here: one stands in SELECT, HAVING or ORDER BY, and not inside another")
	}
	*p.aggregates = append(*p.aggregates, e)
	defer p.listAggregatesIn(nil)()
	p.next()
	p.expect("(")
	if e.Distinct = p.accept("DISTINCT"); e.Op != "COUNT" || !p.accept("*") {
		e.Args = []*Expr{p.expression()}
	}
	if e.Separator = " "; e.Op == "GROUP_CONCAT" && p.accept(";") {
		p.expect("SEPARATOR")
		p.expect("=")
		e.Separator = p.quoted()
	}
	p.expect(")")
	return e
}
