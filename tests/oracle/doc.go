// Package oracle tests the reasoner against the law that defines it: a fact holds in a world exactly when the
// rules derive it from the statements that hold in that world.
//
// It draws random datasets, enumerates their worlds, closes each world with a naive reasoner on plain triples,
// and compares the result with what the public API shows. The naive reasoner is written from the rule tables of
// OWL 2 RL/RDF and RDFS and shares no code with the real one, not even for dates and literals.
//
// Each scenario is a function of its number, and one that fails is reported with every needless statement removed.
//
//	go test ./tests/oracle                                 # the fixed scenarios
//	go test ./tests/oracle -scenarios 100000 -timeout 0    # a longer run
//	go test ./tests/oracle -first 4711 -scenarios 1        # one scenario again
package oracle
