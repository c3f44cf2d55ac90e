package cnf

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/satcert/satcert/proofs/layer"
)

// readHeader lets a header be repeated before the clauses, as some converters do.
// After them it is the mark of two files run together.
func (r *reader) readHeader() error {
	first, variables, clauses := r.headerLine, r.declaredVariables, r.declaredClauses
	switch {
	case r.length > 0 && first != 0:
		return r.defect(r.line, "a second header; the first is on line %d", first)
	case r.length > 0:
		return r.defect(r.line, "the header must come before the clauses")
	}
	r.headerLine, r.remark = r.line, nil
	if err := r.readHeaderFields(); err != nil {
		return err
	}
	if first == 0 {
		return nil
	}
	if variables != r.declaredVariables || clauses != r.declaredClauses {
		return r.defect(r.line, "a second header, which differs from the one on line %d", first)
	}
	r.warn(r.line, "the header of line %d is repeated", first)
	return nil
}

func (r *reader) readHeaderFields() error {
	word := r.word()
	dialect := cmp.Or(r.options.Dialect, &layer.Dialect{})
	switch format := strings.ToLower(word); {
	case format == "cnf" || format == "pcnf":
		dialect.Format = "dimacs"
	case format != "gcnf" && format != "wcnf":
		return r.defect(r.line, "the header names the format %s; only \"p cnf\" is supported, with its dialects GCNF and WCNF", quote(word))
	case r.options.Dialect == nil:
		return r.defect(r.line, "the header \"p %s\" marks a %s file, which certify.ReadFormula reads and cnf.Read does not", format, strings.ToUpper(format))
	default:
		dialect.Format = format
	}
	var err error
	r.declaredVariables, err = r.readCount("a count of variables")
	if err != nil {
		return err
	}
	r.declaredClauses, err = r.readCount("a count of clauses")
	if err != nil {
		return err
	}
	r.declaredShown = r.wordBeforeComment()
	if strings.Trim(r.declaredShown, "0123456789") != "" || r.wordBeforeComment() != "" {
		return r.surplusInHeader()
	}
	if dialect.TagsEachClause() {
		dialect.Header, r.declaredShown = layer.Tag{Line: r.line, Word: r.declaredShown}, ""
	}
	return nil
}

func (r *reader) surplusInHeader() error {
	return r.defect(r.headerLine, "%s follows the header's two counts", quote(r.declaredShown))
}

// compareShownWithHeader takes a third count for the size of the projection, as the model
// counting competition writes it. In a file with no projection its meaning is unknown.
func (r *reader) compareShownWithHeader() error {
	if r.declaredShown == "" || r.comments.projectionError != nil {
		return nil
	}
	if r.comments.projection == nil {
		return r.surplusInHeader()
	}
	declared, err := strconv.Atoi(r.declaredShown)
	if err != nil {
		return r.surplusInHeader()
	}
	if shown := len(r.comments.projection); shown != declared {
		r.warn(r.headerLine, "the header declares %d projected variables, but the projection has %d", declared, shown)
	}
	return nil
}

func (r *reader) readCount(what string) (int, error) {
	word := r.word()
	if word == "" || word[0] == '-' {
		return 0, r.defect(r.line, "the header lacks %s; it must read \"p cnf VARIABLES CLAUSES\"", what)
	}
	return r.number(word, what)
}

func (r *reader) compareWithHeader() {
	if r.headerLine == 0 && r.options.Dialect.TagsEachClause() {
		return // WCNF has had none since 2022
	}
	if r.headerLine == 0 {
		r.warn(1, "no header \"p cnf\"; found %d variables and %d clauses", r.largest, r.clauses)
		return
	}
	if int(r.largest) > r.declaredVariables {
		r.warn(r.headerLine, "the header declares %d variables, but line %d uses variable %d", r.declaredVariables, r.largestLine, r.largest)
	}
	if r.clauses != r.declaredClauses {
		r.warn(r.headerLine, "the header declares %d clauses, but the file has %d", r.declaredClauses, r.clauses)
	}
}

func (r *reader) readQuantifiers(universal bool) error {
	if r.length > 0 {
		return r.defect(r.line, "a quantifier line must come before the clauses")
	}
	if r.bound == nil {
		r.bound, r.prefix = map[Variable]bool{}, []Quantifier{}
	}
	for word := r.word(); word != "0"; word = r.word() {
		if word == "" {
			return r.defect(r.line, "the quantifier line has no final 0")
		}
		number, err := r.number(word, "a variable")
		variable := Variable(number)
		switch {
		case err != nil:
			return err
		case number <= 0:
			return r.defect(r.line, "expected a variable, found %s", quote(word))
		case r.bound[variable]:
			return r.defect(r.line, "variable %d is quantified twice", variable)
		}
		r.bound[variable] = true
		r.prefix = append(r.prefix, Quantifier{variable, universal})
		r.noteVariable(variable, r.line)
	}
	word := r.wordBeforeComment()
	if word != "" {
		return r.defect(r.line, "%s follows the 0 that ends the quantifier line", quote(word))
	}
	return nil
}
