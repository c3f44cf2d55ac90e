package cnf

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/satcert/satcert/proofs/layer"
)

// DefaultMaxVariables is how many variables a file may have when its length
// does not vouch for more: a file is always allowed one variable for each
// number in it.
const DefaultMaxVariables = 2_000_000

// ReadOptions adjusts Read. The zero value is ready to use.
type ReadOptions struct {
	// Name is what messages call the input.
	Name string
	// MaxVariables replaces DefaultMaxVariables when it is positive.
	MaxVariables int
	// Warn is told of each defect that has only one sensible reading: a wrong
	// count in the header, no header, a repeated header, or no final 0.
	Warn func(*Defect)
	// Dialect is for satcert's own packages. certify.ReadFormula reads GCNF, WCNF and XOR lines by it.
	Dialect *layer.Dialect
}

// A Defect is something wrong at one line of a file.
type Defect struct {
	File  string
	Line  int
	Cause string
}

func (d *Defect) Error() string { return fmt.Sprintf("%s:%d: %s", d.File, d.Line, d.Cause) }

type reader struct {
	scanner
	clauseList
	options ReadOptions

	headerLine        int // 0 until a header is read
	declaredVariables int
	declaredClauses   int
	declaredShown     string // the header's third count, if it has one
	afterTrailer      bool
	prefix            []Quantifier
	bound             map[Variable]bool
	comments          comments
	converted         []convertedComment
	remark            []byte // the comments that end on remarkLine
	usedLine          int    // the last with a name, a projection or a directive
	remarkLine        int
}

// Read parses DIMACS CNF or QDIMACS text in any encoding that extends ASCII.
// Malformed text gives a *Defect.
func Read(input io.Reader, options ReadOptions) (*Formula, error) {
	options.Name = cmp.Or(options.Name, "input")
	r := &reader{scanner: scanner{input: bufio.NewReaderSize(input, 1<<16), line: 1}, options: options}
	r.comments.layer = layer.Layer[Variable, ClauseID]{Names: map[Variable]string{}, Aliases: map[string][]int32{}, Marked: map[Variable]bool{}}
	err := r.readLines()
	// A failed read cuts a word short, so it is the cause of any defect there.
	if failure := r.failure(); failure != nil {
		return nil, fmt.Errorf("%s:%d: %w", options.Name, r.line, failure)
	}
	if err != nil {
		return nil, err
	}
	return r.finish()
}

func (r *reader) defect(line int, format string, arguments ...any) *Defect {
	return &Defect{r.options.Name, line, fmt.Sprintf(format, arguments...)}
}

func (r *reader) warn(line int, format string, arguments ...any) {
	if r.options.Warn != nil {
		r.options.Warn(r.defect(line, format, arguments...))
	}
}

func (r *reader) readLines() error {
	r.skipByteOrderMark()
	for {
		if !r.afterTrailer && !r.options.Dialect.TagsEachClause() {
			r.readPlainLines()
		}
		if err := r.readLine(); err != nil {
			return err
		}
		more := r.nextLine()
		if !more {
			return nil
		}
	}
}

func (r *reader) readLine() error {
	const endOfFileMark = "\x1a"
	r.skipBlanks()
	if first, _ := r.peek(); first == 'c' || first == 'C' {
		r.readComment()
		return nil
	}
	word := r.word()
	// SATLIB ends its files with a line "%" and a line "0", which is no clause.
	for word == "%" || word == endOfFileMark || r.afterTrailer && word == "0" {
		r.afterTrailer = true
		word = r.word()
	}
	switch {
	case word == "":
		return nil
	case word[0] == 'c' || word[0] == 'C':
		r.skipRest()
		return nil
	case r.afterTrailer:
		return r.defect(r.line, "%s follows the end marker %%; remove the marker if the formula goes on", quote(word))
	case word == "p" || word == "P":
		return r.readHeader()
	case (strings.EqualFold(word, "a") || strings.EqualFold(word, "e")) && r.headerLine != 0:
		return r.readQuantifiers(strings.EqualFold(word, "a"))
	case strings.EqualFold(word, "w") && r.headerLine != 0:
		r.addDirective("w", r.restOfDirective())
		return nil
	case strings.EqualFold(word, "vp") && r.headerLine != 0:
		r.readProjection()
		return nil
	case r.options.Dialect.TagsEachClause():
	case word == "h" || word == "H":
		return r.defect(r.line, "a hard clause of a WCNF (MaxSAT) file, in one that is read as DIMACS CNF")
	case (word[0] == 'x' || word[0] == 'X') && strings.Trim(word[1:], "+-0123456789") == "":
		if r.options.Dialect == nil {
			return r.defect(r.line, "an XOR line; XOR constraints are not supported, so encode them as clauses")
		}
		if !r.takeTag("x") {
			return r.defect(r.line, "an XOR line starts before clause %d has its final 0", r.clauses+1)
		}
		word = word[1:]
		if word == "" {
			word = r.wordBeforeComment()
		}
	}
	for ; word != ""; word = r.wordBeforeComment() {
		if r.options.Dialect.TagsEachClause() && r.takeTag(word) {
			continue
		}
		number, err := r.number(word, "a literal")
		if err != nil {
			return err
		}
		if r.length >= largestLength {
			return r.defect(r.line, "the formula has more than %d literals and clauses", largestLength)
		}
		r.add(Literal(number))
	}
	return nil
}

// takeTag reports whether the word comes first in its clause, and then notes it.
func (r *reader) takeTag(word string) bool {
	return !r.open && r.options.Dialect.Take(layer.Tag{Clause: r.clauses + 1, Line: r.line, Word: word})
}

// wordBeforeComment is like word, but skips a comment at the end of the line.
func (r *reader) wordBeforeComment() string {
	word := r.word()
	if word == "c" || word == "C" {
		r.skipRest()
		return ""
	}
	return word
}

func (r *reader) number(word, expected string) (int, error) {
	number, err := strconv.ParseInt(word, 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax) && r.headerLine == 0 && r.length == 0:
		return 0, r.defect(r.line, "this is not DIMACS CNF: expected a comment, a header \"p cnf\" or a clause, found %s", quote(word))
	case errors.Is(err, strconv.ErrSyntax) || number == 0 && word[0] == '-':
		return 0, r.defect(r.line, "expected %s, found %s", expected, quote(word))
	case err != nil || len(word) == longestWord || number > largestVariable || number < -largestVariable:
		return 0, r.defect(r.line, "%s overflows: it is too large for %s (the limit is %d)", quote(word), expected, largestVariable)
	}
	return int(number), nil
}

func quote(word string) string {
	if len(word) > 40 {
		word = word[:40] + "..."
	}
	return strconv.QuoteToASCII(word)
}

func (r *reader) finish() (*Formula, error) {
	if r.headerLine == 0 && r.length == 0 {
		return nil, r.defect(r.line, "the file is empty: it has no header \"p cnf\" and no clause")
	}
	if !r.open && r.options.Dialect.TagsBeyond(r.clauses) {
		return nil, r.defect(r.line, "the file ends before the literals of clause %d", r.clauses+1)
	}
	if r.open {
		r.warn(r.lastLine, "clause %d, the last, has no final 0", r.clauses+1)
		r.add(0)
	}
	variables := max(r.declaredVariables, int(r.largest))
	limit := r.options.MaxVariables
	if limit <= 0 {
		limit = max(DefaultMaxVariables, r.length)
	}
	if variables > limit {
		line := r.headerLine
		if variables > r.declaredVariables {
			line = r.largestLine
		}
		return nil, r.defect(line, "%d variables are more than the limit of %d; raise it with cnf.ReadOptions.MaxVariables", variables, limit)
	}
	r.compareWithHeader()
	r.settleProjection(variables)
	if err := r.compareShownWithHeader(); err != nil {
		return nil, err
	}
	formula := build(variables, r.clauses, append(r.full, r.chunk), r.prefix)
	r.settleLayer(formula)
	return formula, nil
}
