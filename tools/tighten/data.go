package main

import "bytes"

// readImage returns the memory as the data section sets it up.
func readImage(content []byte) (image []byte) {
	r := reader{content}
	for range r.unsigned() {
		r.take(2) // the memory, and i32.const
		address := int(r.signed())
		r.take(1)
		data := r.sized()
		image = append(image, make([]byte, max(0, address+len(data)-len(image)))...)
		copy(image[address:], data)
	}
	return image
}

// writeImage makes few segments. Go makes a hundred thousand, to leave out zeros that compress to less than their headers.
func writeImage(image []byte) []byte {
	gap := make([]byte, 256)
	var segments []byte
	count := 0
	for rest := bytes.TrimLeft(image, "\x00"); len(rest) > 0; count++ {
		data, _, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, 0, byte(i32Const)), int64(len(image)-len(rest)))
		segments = appendSized(append(segments, byte(end)), data)
		rest = bytes.TrimLeft(rest[len(data):], "\x00")
	}
	return append(appendUnsigned(nil, count), segments...)
}
