package flat

import "encoding/binary"

// Odd constants with well-spread bits.
const (
	spreadA = 0x9E3779B97F4A7C15
	spreadB = 0xD6E8FEB86659FD93
)

// Hash mixes two words into a hash.
func Hash(a, b uint64) uint32 {
	h := a * spreadA
	h = (h ^ h>>32 ^ b) * spreadB
	return uint32((h ^ h>>32) * spreadA >> 32)
}

// Pack joins two numbers in one word.
func Pack[A, B ~uint32](a A, b B) uint64 { return uint64(a)<<32 | uint64(b) }

// reduce maps a hash to a slot of a table of any size. It keeps the order of hashes, so growing a table
// walks both the old one and the new one from start to end.
func reduce(hash uint32, size int) int { return int(uint64(hash) * uint64(size) >> 32) }

func hashBytes(b []byte) uint32 {
	h := uint64(len(b))
	if len(b) < 8 {
		for _, c := range b {
			h = h<<8 | uint64(c)
		}
		return Hash(h, 0)
	}
	for i := 0; i < len(b)-8; i += 8 {
		h = (h ^ binary.LittleEndian.Uint64(b[i:i+8])) * spreadA
		h ^= h >> 32
	}
	return Hash(h, binary.LittleEndian.Uint64(b[len(b)-8:]))
}

// equalBytes compares eight bytes at a time, where bytes.Equal is a byte loop on WebAssembly. It starts at
// the end, because that is where IRIs differ.
func equalBytes(a, b []byte) bool {
	if len(a) != len(b) || len(a) < 8 {
		return string(a) == string(b)
	}
	for i := len(a); i > 8; i -= 8 {
		if binary.LittleEndian.Uint64(a[i-8:i]) != binary.LittleEndian.Uint64(b[i-8:i]) {
			return false
		}
	}
	return binary.LittleEndian.Uint64(a) == binary.LittleEndian.Uint64(b)
}
