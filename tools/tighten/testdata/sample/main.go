// Command sample takes every way in which Go leaves and resumes a function, grows its memory, and prints what it computes.
package main

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
)

type node struct {
	value int
	next  *node
}

// deep grows the stack, and collects while it is deep.
func deep(n int, list *node) int {
	if n == 0 {
		runtime.GC()
		return list.value
	}
	return deep(n-1, &node{n % 7, list}) + list.value
}

func tangled(n int) (trail []int) {
	if n%2 == 0 {
		goto even
	}
odd:
	trail, n = append(trail, n), 3*n+1
even:
	for n%2 == 0 {
		n /= 2
	}
	if n != 1 {
		goto odd
	}
	return trail
}

func primes(limit int) iter.Seq[int] {
	return func(yield func(int) bool) {
	candidates:
		for n := 2; n < limit; n++ {
			for d := 2; d*d <= n; d++ {
				if n%d == 0 {
					continue candidates
				}
			}
			if runtime.Gosched(); !yield(n) {
				return
			}
		}
	}
}

func recovering(action func()) (outcome string) {
	for i := range 2 {
		defer func() { outcome += fmt.Sprint(i, recover(), ";") }()
	}
	action()
	return "fine"
}

func recoveringOnce(action func()) (outcome any) {
	defer func() { outcome = recover() }()
	action()
	return nil
}

func main() {
	fmt.Println(deep(3000, &node{}), tangled(27), tangled(96))
	next, stop := iter.Pull(primes(200))
	first, _ := next()
	stop()
	fmt.Println(first, slices.Collect(primes(200)))

	var missing *node
	short, zero := []uint8{250}, 0
	for _, action := range []func(){
		func() {}, func() { missing.value++ }, func() { short[first]++ }, func() { first /= zero }, func() { panic(int8(short[0]) >> 1) },
	} {
		fmt.Println(recovering(action), recoveringOnce(action))
	}

	results := make(chan uint32)
	for worker := range uint32(3) {
		go func() {
			for i := range uint32(100) {
				results <- (worker - i) * 2654435761
			}
		}()
	}
	var sum uint64
	for range 300 {
		sum += uint64(<-results)
	}
	fmt.Println(sum)

	var held [][]byte
	for range 1000 {
		held = append(held, make([]byte, 64<<10))
	}
	fmt.Println(len(held))
}
