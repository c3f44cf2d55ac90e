// Package formulas reads a formula in any of the input formats.
package formulas

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/boole"
	"github.com/satcert/satcert/internal/formats/featureide"
	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/internal/formats/uvl"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// A format is one way of writing a formula. Its layer.Traits say what it can express.
type format struct {
	name       string
	extensions []string
	// starts tells the format by the first bytes of a file. The first format that does is taken.
	starts func(head string) bool
	// confirms is set if other kinds of file have the same extension, and tells a formula from those.
	confirms func(head string) bool
	// yieldsToContent says that people give the extension to formulas of any format.
	yieldsToContent bool
	// mayStartAsComment says that a comment of DIMACS, such as "c -> d", can pass for the start of a file.
	mayStartAsComment bool

	// parse is nil for DIMACS and its dialects, which cnf.Read takes as a stream.
	parse func(logic.Source) (*logic.Model, error)
	// applyTags is set for those, and says what the words before their clauses mean.
	applyTags func(*cnf.Formula, *layer.Dialect, func(*cnf.Defect)) (*cnf.Formula, error)
}

// formats has DIMACS first, as a file is taken for that if nothing says otherwise.
var formats = []format{
	{name: "dimacs", extensions: []string{".cnf", ".dimacs", ".qdimacs"}, starts: hasHeader, yieldsToContent: true, applyTags: withParities},
	{name: "uvl", extensions: []string{".uvl"}, starts: uvl.Starts, parse: uvl.Parse},
	{name: "featureide", extensions: []string{".xml"}, starts: featureide.Starts, confirms: featureide.IsModel, parse: featureide.Parse},
	{name: "boole", extensions: []string{".boole", ".limboole"}, starts: boole.Starts, mayStartAsComment: true, parse: boole.Parse},
	{name: "gcnf", extensions: []string{".gcnf"}, starts: hasHeader, applyTags: withGroups},
	{name: "wcnf", extensions: []string{".wcnf"}, starts: hasHardClause, applyTags: withSoftClauses},
}

func (f format) traits() layer.Traits {
	return (&layer.Layer[cnf.Variable, cnf.ClauseID]{Format: f.name}).Traits()
}

// Options adjusts Read. The zero value is ready to use.
type Options struct {
	// Format is the name of one. If it is empty, the file's name or its content tells.
	Format       string
	MaxVariables int
	// Warn is told of each defect that has only one sensible reading.
	Warn func(*cnf.Defect)
	// Translate, if set, replaces the translation of the formats that have syntax trees.
	Translate func(model *logic.Model, format, file string) (*cnf.Formula, error)
}

func find(matches func(format) bool) (found format, isFound bool) {
	index := slices.IndexFunc(formats, matches)
	return formats[max(index, 0)], index >= 0
}

func named(name string) (format, error) {
	found, isFound := find(func(f format) bool { return strings.EqualFold(f.name, name) })
	if isFound {
		return found, nil
	}
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return found, fmt.Errorf("%q is no input format; they are %s", name, strings.Join(names, ", "))
}

// CheckFormat says what is wrong with the name of a format.
func CheckFormat(name string) error {
	_, err := named(name)
	return err
}

func byExtension(path string) (found format, isFound bool) {
	name := strings.ToLower(path)
	if packing := filepath.Ext(name); slices.Contains([]string{".gz", ".bz2", ".xz", ".lzma", ".zst", ".zip"}, packing) {
		name = strings.TrimSuffix(name, packing)
	}
	return find(func(f format) bool { return slices.Contains(f.extensions, filepath.Ext(name)) })
}

// HasFormulaName reports whether the name ends as that of some format does.
func HasFormulaName(path string) bool {
	_, isFound := byExtension(path)
	return isFound
}

// IsFormula reports whether a file in a golden suite is taken for a formula though it has no certificate.
// A zip archive is not, as a suite that an earlier release wrote may have one beside its cases.
func IsFormula(path string) bool {
	return isReadInFolder(path) && !strings.EqualFold(filepath.Ext(path), ".zip")
}

// isReadInFolder reports whether a file that is met in a folder is taken for a formula. Folders
// hold XML of all sorts, so such a file is taken only if it starts as a feature model.
func isReadInFolder(path string) bool {
	found, isFound := byExtension(path)
	if found.confirms == nil {
		return isFound
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	input, err := new(files.Set).Open(path)
	if err != nil {
		return true // so that the failure is told
	}
	defer input.Close()
	head, _ := peek(input)
	return found.confirms(head)
}

// choose goes by a header of DIMACS, then by a file's name that is not one of DIMACS, and then by its content.
func choose(path, head, name string) (format, error) {
	if name != "" {
		return named(name)
	}
	byName, isNamed := byExtension(path)
	byContent, _ := find(func(f format) bool { return f.starts(head) })
	mayBeComment := byContent.mayStartAsComment && strings.HasPrefix(strings.ToLower(strings.TrimSpace(head)), "c")
	chosen := byContent
	if isNamed && !hasHeader(head) && (!byName.yieldsToContent || mayBeComment) {
		chosen = byName
	}
	if chosen.parse != nil && clauseAfterComments().MatchString(head) {
		return formats[0], nil
	}
	return chosen, nil
}

// peek returns the first bytes of the input, and a reader of all of it.
func peek(input io.Reader) (head string, whole io.Reader) {
	const longestHead = 1 << 16
	var start strings.Builder
	if _, err := io.CopyN(&start, input, longestHead); err != nil {
		input = failing{err}
	}
	return start.String(), io.MultiReader(strings.NewReader(start.String()), input)
}

type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// Read reads the formula at a path.
func Read(set *files.Set, path string, options Options) (*cnf.Formula, error) {
	input, err := set.OpenFormula(path)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	formula, err := ReadText(input, input.Name, Importer(set, path), options)
	if err != nil {
		return nil, input.Blame(err)
	}
	return formula, nil
}

// ReadText is Read for a file that is open.
func ReadText(input io.Reader, file string, imports logic.Importer, options Options) (*cnf.Formula, error) {
	if options.Warn == nil {
		options.Warn = func(*cnf.Defect) {}
	}
	head, whole := peek(input)
	chosen, err := choose(file, head, options.Format)
	if err != nil {
		return nil, err
	}
	if chosen.parse == nil {
		return readClauses(whole, file, chosen.name, options)
	}
	return readRules(whole, logic.Source{File: file, Warn: options.Warn, Import: imports}, chosen, options)
}
