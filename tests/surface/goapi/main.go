// Command goapi prints the exported API of core, one line for each thing that a caller can depend on.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"strings"
)

const corePath = "w3id.org/situ/core"

func main() {
	core, err := importer.ForCompiler(token.NewFileSet(), "gc", exportData).Import(corePath)
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range core.Scope().Names() {
		if object := core.Scope().Lookup(name); object.Exported() {
			printObject(object)
		}
	}
}

func exportData(path string) (io.ReadCloser, error) {
	list := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path)
	list.Stderr = os.Stderr
	file, err := list.Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

func printObject(object types.Object) {
	name := object.Name()
	switch object := object.(type) {
	case *types.Const:
		fmt.Println("const", name, spell(object.Type()), "=", object.Val().ExactString())
	case *types.Func:
		fmt.Println("func", name+signature(object))
	case *types.TypeName:
		printType(name, object.Type())
	default:
		fmt.Println("var", name, spell(object.Type()))
	}
}

// printType follows an alias, since the members of an internal type are public through it.
func printType(name string, t types.Type) {
	if structure, ok := t.Underlying().(*types.Struct); ok {
		fmt.Println("type", name, "struct")
		for field := range structure.Fields() {
			if field.Embedded() {
				fmt.Println("type", name, "embeds", spell(field.Type()))
			} else if field.Exported() {
				fmt.Println("field", name+"."+field.Name(), spell(field.Type()))
			}
		}
	} else {
		fmt.Println("type", name, spell(t.Underlying()))
	}
	ofValue := types.NewMethodSet(t)
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		method, receiver := selection.Obj().(*types.Func), name
		if ofValue.Lookup(method.Pkg(), method.Name()) == nil {
			receiver = "(*" + name + ")"
		}
		if method.Exported() {
			fmt.Println("method", receiver+"."+method.Name()+signature(method))
		}
	}
}

// signature leaves out the names of the parameters, which may change.
func signature(f *types.Func) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var all []*types.Var
		for v := range tuple.Variables() {
			all = append(all, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(all...)
	}
	s := f.Signature()
	return strings.TrimPrefix(spell(types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())), "func")
}

func spell(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p.Path() == corePath {
			return ""
		}
		return p.Name()
	})
}
