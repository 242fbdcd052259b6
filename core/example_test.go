package core_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"w3id.org/situ/core"
)

const geneva = `
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix situ: <https://w3id.org/situ#> .

:partOf a owl:TransitiveProperty .
:g1 situ:during "1798/1813" .
:g2 situ:during "1804/1814" ; situ:source :atlas .
:g1 { :Geneva :partOf :France }
:g2 { :France :partOf :Empire }
`

func mustLoad(document string) *core.Reasoner {
	r, err := core.New(core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := r.Load(context.Background(), strings.NewReader(document), core.LoadOptions{}); err != nil {
		log.Fatal(err)
	}
	return r
}

func Example() {
	ctx := context.Background()
	r, err := core.New(core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := r.Load(ctx, strings.NewReader(geneva), core.LoadOptions{}); err != nil {
		log.Fatal(err)
	}
	filter := core.Filter{Subject: core.IRI("http://example.org/Geneva"), At: core.Coordinates{Time: "1810"}}
	for fact, err := range r.Facts(ctx, filter) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(r.Abbreviate(fact.Object), fact.Context, fact.Inferred)
	}
	// Output:
	// :France 1798/1813 false
	// :Empire 1804/1813 source=<http://example.org/atlas> true
}

func ExampleReasoner_Entails() {
	r := mustLoad(geneva)
	for _, year := range []string{"1813", "1814"} {
		goal := strings.NewReader(":Geneva :partOf :Empire .")
		holds, err := r.Entails(context.Background(), goal, core.EntailsOptions{At: core.Coordinates{Time: year}})
		fmt.Println(year, holds, err)
	}
	// Output:
	// 1813 true <nil>
	// 1814 false <nil>
}

func ExampleReasoner_Conflicts() {
	r := mustLoad(geneva + `
		:partOf a owl:AsymmetricProperty .
		:g3 situ:during "1812/1820" .
		:g3 { :France :partOf :Geneva }`)
	conflicts, err := r.Conflicts(context.Background(), core.ConflictOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(conflicts[0].Rule, conflicts[0].Context)
	fmt.Println(conflicts[0].Message)
	// Output:
	// prp-asyp 1812/1813
	// an asymmetric property holds both ways
}

func ExampleReasoner_Export() {
	options := core.ExportOptions{Format: core.NQuads, Only: core.Inferred}
	if err := mustLoad(geneva).Export(context.Background(), os.Stdout, options); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <http://example.org/Geneva> <http://example.org/partOf> <http://example.org/Empire> <https://w3id.org/situ/context/bd4d597474a5681d504b7d443bd0aad9> .
	// <https://w3id.org/situ/context/bd4d597474a5681d504b7d443bd0aad9> <https://w3id.org/situ#start> "1804"^^<http://www.w3.org/2001/XMLSchema#gYear> .
	// <https://w3id.org/situ/context/bd4d597474a5681d504b7d443bd0aad9> <https://w3id.org/situ#end> "1813"^^<http://www.w3.org/2001/XMLSchema#gYear> .
	// <https://w3id.org/situ/context/bd4d597474a5681d504b7d443bd0aad9> <https://w3id.org/situ#source> <http://example.org/atlas> .
}

func ExampleError() {
	r := mustLoad(geneva)
	err := r.Load(context.Background(), strings.NewReader("<urn:a> <urn:b> ."), core.LoadOptions{Input: core.Input{Name: "notes.ttl"}})
	if fault, ok := errors.AsType[*core.Error](err); ok {
		fmt.Println(fault.Code, fault.File, fault.Line, fault.Column)
	}
	// Output: syntax notes.ttl 1 17
}
