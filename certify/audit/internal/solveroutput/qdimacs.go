package solveroutput

import "strconv"

// A Result is what the result lines of QDIMACS say beside the status.
type Result struct {
	Line int
	// Variables and Clauses are the size of the formula that the solver read.
	Variables, Clauses int
	// Values are the literals of the V lines, as written: the winner's first moves.
	Values []int64
	// ValuesLine is the first of those lines.
	ValuesLine int
}

// readResult reads what follows "s cnf".
func (r *reader) readResult(words []string) error {
	const form = `the line must read "s cnf RESULT VARIABLES CLAUSES", with a result of 1, 0 or -1`
	if len(words) != 3 {
		return r.Defect(form)
	}
	status, isStatus := map[string]status{"1": satisfiable, "0": unsatisfiable, "-1": unknown}[words[0]]
	variables, variablesErr := strconv.Atoi(words[1])
	clauses, clausesErr := strconv.Atoi(words[2])
	if !isStatus || variablesErr != nil || clausesErr != nil {
		return r.Defect(form)
	}
	if earlier := r.summary.Result; earlier != nil {
		r.doubt(r.Line(), "is a second result, after line %d", earlier.Line)
	}
	r.summary.Result = &Result{Line: r.Line(), Variables: variables, Clauses: clauses}
	r.followsModel = false
	return r.noteStatus(status)
}

func (r *reader) readValues() error {
	result := r.summary.Result
	r.note(&result.ValuesLine)
	for r.HasWord() {
		number, err := r.Number()
		if err != nil {
			return err
		} else if len(result.Values) == r.longest {
			return r.Defect("the V lines have far more literals than the formula has variables")
		} else if number != 0 {
			result.Values = append(result.Values, number)
		}
	}
	return nil
}
