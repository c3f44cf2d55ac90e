package logic

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Source is what a parser is given.
type Source struct {
	// File is what messages call it.
	File string
	// Text is UTF-8, with LF at the ends of lines.
	Text string
	// Warn is told of each defect that has one sensible reading.
	Warn   func(*cnf.Defect)
	Import Importer
}

// An Importer returns the file at a path, with slashes, from the source's folder.
type Importer func(path string, warn func(*cnf.Defect)) (file, text string, err error)

// Defect returns an error at a line of a file.
func Defect(file string, line int, format string, arguments ...any) *cnf.Defect {
	return &cnf.Defect{File: file, Line: line, Cause: fmt.Sprintf(format, arguments...)}
}

// NameKey is the same for all spellings of a name: an accent may be part of its letter, or follow it.
func NameKey(name string) string { return norm.NFC.String(name) }

// TypographicQuotes are what word processors make of straight ones.
const TypographicQuotes = "“”„‘’‚«»"

// Quote puts a piece of a file into a message.
func Quote(text string) string {
	const longest = 80
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return fmt.Sprintf("%q", text)
}
