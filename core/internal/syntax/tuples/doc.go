// Package tuples reads and writes n-tuples, one to a line, and reads HFC's namespace files.
package tuples
