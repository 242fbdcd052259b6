package protocol

import "w3id.org/situ/core"

func (s *Server) signatures(c *call, r *request) ([]byte, error) {
	spell := r.spelling(s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	signatures, err := s.reasoner.Signatures(c.ctx)
	var w jsonWriter
	writeArray(&w, signatures, func(signature core.Signature) {
		w.object(func() {
			w.key("property").string(spell.term(signature.Property))
			w.key("kind").string(string(signature.Kind))
			w.parts(signature.Domain, signature.Range, signature.Extra, spell)
			w.key("validTime").boolean(signature.ValidTime)
			writeArray(w.key("characteristics"), signature.Characteristics, w.string)
		})
	})
	return w.text, err
}

func (s *Server) hierarchy(c *call, r *request) ([]byte, error) {
	options, spell := core.HierarchyOptions{At: r.coordinates(s.reasoner)}, r.spelling(s.reasoner)
	if err := r.finish(); err != nil {
		return nil, err
	}
	hierarchy, err := s.reasoner.Hierarchy(c.ctx, options)
	var w jsonWriter
	writeNode := func(node core.HierarchyNode) {
		w.object(func() {
			w.key("term").string(spell.term(node.Term))
			w.key("parents").terms(node.Parents, spell)
			w.key("equivalents").terms(node.Equivalents, spell)
			w.key("components").terms(node.Components, spell)
		})
	}
	w.object(func() {
		writeArray(w.key("classes"), hierarchy.Classes, writeNode)
		writeArray(w.key("properties"), hierarchy.Properties, writeNode)
	})
	return w.text, err
}
