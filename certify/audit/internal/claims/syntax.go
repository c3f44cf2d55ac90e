package claims

import (
	"bytes"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

func (f *File) parse(text []byte) (*yaml.Node, error) {
	text, err := f.withoutStrayBytes(text)
	if err != nil {
		return nil, err
	}
	f.lines = strings.Split(string(text), "\n")
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var first, second yaml.Node
	if err = decoder.Decode(&first); err == io.EOF {
		return nil, f.defect(1, `the claims file is empty; it starts with "claims:"`)
	} else if err == nil {
		if err = decoder.Decode(&second); err == io.EOF || err == nil && second.Content[0].Tag == "!!null" && decoder.Decode(&second) == io.EOF {
			return first.Content[0], nil
		} else if err == nil {
			return nil, f.defect(second.Line, "a second YAML document starts here; put all the claims in one list")
		}
	}
	return nil, f.explain(err, string(text))
}

// syntaxFaults go by a part of the parser's message, as its errors have no types.
var syntaxFaults = []struct {
	part, cause string
	// fromZero marks the faults for which the parser counts lines from 0.
	fromZero bool
}{
	{"escape", backslashInQuotes, false},
	{"hexdecimal", backslashInQuotes, false},
	{"mapping values", `a ": " is out of place; check the indentation, and put a value that holds one in quotes`, false},
	{"sequence entries", `a "- " is out of place; each item of a list starts a line`, false},
	{"expected ':'", `a key needs ": " after it, with the space`, false},
	{"end of stream", "a quotation mark is not closed", false},
	{"document indicator", "a quotation mark is not closed", false},
	{"cannot start any token", "a value that starts with @, % or ` needs quotes", false},
	{"',' or ']'", `a list in brackets lacks a "," or its "]", on this line or below`, true},
	{"',' or '}'", `a group in braces lacks a "," or its "}", on this line or below`, true},
	{"expected key", misaligned, true},
	{"'-' indicator", misaligned, true},
	{"node content", "a value is missing, or starts with a sign that needs quotes", true},
	{"max depth", "the values are nested too deep", false},
}

const (
	backslashInQuotes = `between double quotes a backslash starts an escape; write a path with "/", or put it in single quotes`
	misaligned        = "this line or one below is not indented like its neighbours, or has text after a closing quote or bracket"
)

// explain puts the parser's complaint into words that say what to mend.
func (f *File) explain(err error, text string) error {
	lineAt := func(offset int) int { return 1 + strings.Count(text[:max(offset, 0)], "\n") }
	var (
		parserMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)
		unknownAnchor = regexp.MustCompile(`^unknown anchor '(.*)'`)
		slashComment  = regexp.MustCompile(`(?m)^[ \t]*// `)
		indentingTab  = regexp.MustCompile(`(?m)^ *\t`)
	)
	parts := parserMessage.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1])
	problem := parts[2]
	if alias := unknownAnchor.FindStringSubmatch(problem); alias != nil {
		return f.defect(lineAt(strings.Index(text, "*"+alias[1])), "%.60q refers to no anchor; a value that starts with * needs quotes", "*"+alias[1])
	}
	aboutTabs := strings.Contains(problem, "tab character") || strings.Contains(problem, "any token")
	if tab := indentingTab.FindStringIndex(text); tab != nil && aboutTabs {
		return f.defect(lineAt(tab[0]), "this is not YAML, which is indented with spaces and not with tabs")
	}
	if at := strings.Index(text, ":\u00a0"); at >= 0 {
		return f.defect(lineAt(at), "this is not YAML: a no-break space follows the key; type an ordinary one")
	}
	if comment := slashComment.FindStringIndex(text); comment != nil {
		return f.defect(lineAt(comment[0]), "this is not YAML, whose comments start with # and not with //")
	}
	for _, fault := range syntaxFaults {
		if strings.Contains(problem, fault.part) {
			if fault.fromZero {
				line = min(line+1, lineAt(len(strings.TrimSpace(text))))
			}
			return f.defect(line, "this is not YAML: %s", fault.cause)
		}
	}
	return f.defect(line, "this is not YAML; a value that starts with a sign such as !, & or | needs quotes")
}

// withoutStrayBytes lets a comment line be in any encoding. Elsewhere it names
// the line of a byte that YAML forbids, which the parser does not.
func (f *File) withoutStrayBytes(text []byte) ([]byte, error) {
	lines := bytes.Split([]byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text))), []byte("\n"))
	for index, line := range lines {
		if bytes.HasPrefix(bytes.TrimLeft(line, " \t"), []byte("#")) {
			lines[index] = nil
		} else if !utf8.Valid(line) || bytes.ContainsFunc(line, isForbidden) {
			return nil, f.defect(index+1, "the line has a control character, or is not UTF-8; save the file as UTF-8")
		}
	}
	return bytes.Join(lines, []byte("\n")), nil
}

func isForbidden(r rune) bool {
	const nextLine = 0x85
	return unicode.IsControl(r) && r != '\t' && r != nextLine || r == 0xfffe || r == 0xffff
}
