package protocol

import "strconv"

// jsonWriter builds JSON text. It puts in the commas itself.
type jsonWriter struct{ text []byte }

func (w *jsonWriter) separate() {
	if len(w.text) == 0 {
		return
	}
	if last := w.text[len(w.text)-1]; last != '{' && last != '[' && last != ':' {
		w.text = append(w.text, ',')
	}
}

func (w *jsonWriter) enclose(opening, closing byte, content func()) {
	w.separate()
	w.text = append(w.text, opening)
	content()
	w.text = append(w.text, closing)
}

func (w *jsonWriter) object(members func()) { w.enclose('{', '}', members) }

func writeArray[T any](w *jsonWriter, items []T, write func(T)) {
	w.enclose('[', ']', func() {
		for _, item := range items {
			write(item)
		}
	})
}

// key begins a member, whose value is written next.
func (w *jsonWriter) key(name string) *jsonWriter {
	w.string(name)
	w.text = append(w.text, ':')
	return w
}

func (w *jsonWriter) number(n int64) {
	w.separate()
	w.text = strconv.AppendInt(w.text, n, 10)
}

func (w *jsonWriter) boolean(value bool) {
	w.separate()
	w.text = strconv.AppendBool(w.text, value)
}

func (w *jsonWriter) string(value string) {
	const hexDigits = "0123456789abcdef"
	w.separate()
	text := append(w.text, '"') //nolint:gocritic // a local keeps write barriers out of the loop
	copied := 0
	for i := range len(value) {
		b := value[i]
		if b > '"' && b != '\\' || b == ' ' || b == '!' {
			continue
		}
		if text = append(text, value[copied:i]...); b < ' ' {
			text = append(text, '\\', 'u', '0', '0', hexDigits[b>>4], hexDigits[b&0xf])
		} else {
			text = append(text, '\\', b)
		}
		copied = i + 1
	}
	text = append(text, value[copied:]...)
	text = append(text, '"')
	w.text = text
}

// optionalString writes a member unless its value is empty.
func (w *jsonWriter) optionalString(name, value string) {
	if value != "" {
		w.key(name).string(value)
	}
}

// optionalNumber writes a member unless its value is zero.
func (w *jsonWriter) optionalNumber(name string, value int) {
	if value != 0 {
		w.key(name).number(int64(value))
	}
}
