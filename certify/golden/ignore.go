package golden

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/satcert/satcert/internal/files"
)

// ignoreFile, at the top of a suite, lists patterns of paths to leave out.
const ignoreFile = ".goldenignore"

func readIgnored(file string) (func(relative string) bool, error) {
	patterns, err := readPatterns(file)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return func(relative string) bool {
		// A formula's certificates are left out with it.
		if parts := certificateName().FindStringSubmatch(relative); parts != nil {
			relative = parts[1]
		}
		return slices.ContainsFunc(patterns, func(pattern string) bool {
			matches, _ := path.Match(pattern, relative)
			return matches
		})
	}, nil
}

func readPatterns(file string) ([]string, error) {
	input, err := new(files.Set).Open(file)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	text, err := io.ReadAll(input)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var patterns []string
	lineEnds := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "")
	for index, line := range strings.Split(lineEnds.Replace(string(text)), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		readings := readingsOf(line)
		if readings == nil {
			return nil, fmt.Errorf("%s:%d: the pattern %q has brackets that are empty or not closed", file, index+1, line)
		}
		patterns = append(patterns, readings...)
	}
	return patterns, nil
}

// readingsOf returns the well-formed patterns that a line can stand for. A backslash may be an
// escape or a separator, and a byte that is not UTF-8 may be itself or a Windows character.
func readingsOf(line string) []string {
	spellings := []string{line, strings.ReplaceAll(line, `\`, "/")}
	if !utf8.ValidString(line) {
		decoded, _ := charmap.Windows1252.NewDecoder().String(line) // every byte has a character
		spellings = append(spellings, decoded, strings.ReplaceAll(decoded, `\`, "/"))
	}
	var readings []string
	for _, spelling := range spellings {
		pattern := strings.Trim(strings.TrimPrefix(spelling, "./"), "/")
		if _, err := path.Match(pattern, ""); err == nil {
			readings = append(readings, pattern)
		}
	}
	return slices.Compact(readings)
}
