package audit

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/modelset"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/certify/audit/internal/tracker"
	"github.com/satcert/satcert/internal/engine"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostFilledIn bounds the models that the partial lines of a list may stand for,
// where each has to be looked at.
const mostFilledIn = 1 << 25

// A scope is a reading of a list: the variables that tell its models apart.
type scope struct {
	projection []cnf.Variable // nil for all variables
	variables  []cnf.Variable
	models     modelset.Set
	key        modelset.Key
	open       []int // the places in key that the assignment leaves out
}

func newScope(formula *cnf.Formula, projection []cnf.Variable) *scope {
	s := &scope{projection: projection, variables: projection}
	for variable := 1; projection == nil && variable <= formula.Variables(); variable++ {
		s.variables = append(s.variables, cnf.Variable(variable))
	}
	s.key = modelset.NewKey(len(s.variables))
	return s
}

// load makes key the assignment, with its open variables false.
func (s *scope) load(values []cnf.Literal) {
	clear(s.key)
	s.open = s.open[:0]
	for place, variable := range s.variables {
		if l := values[variable]; l > 0 {
			s.key.Flip(place)
		} else if l == 0 {
			s.open = append(s.open, place)
		}
	}
}

func (s *scope) literals() []cnf.Literal {
	literals := make([]cnf.Literal, len(s.variables))
	for place, variable := range s.variables {
		literals[place] = variable.Literal(s.key.Get(place))
	}
	return literals
}

func (s *scope) hides(l cnf.Literal) bool {
	_, shown := slices.BinarySearch(s.variables, l.Variable())
	return !shown
}

// A modelList checks a solver's models as they are read.
//
// A line stands for every way to fill in the variables that it leaves out, but for
// those outside the projection, for which one way is enough.
type modelList struct {
	*auditor
	ctx     context.Context
	tracker *tracker.Tracker
	values  []cnf.Literal // by variable: the line's literal, or 0

	// Some solvers honour a projection and some ignore it. Both readings are kept
	// until a line rules one out, which leaves it nil.
	projected, whole *scope
	// sameProjection holds the two lines that ruled out the projected reading.
	sameProjection [2]int

	lines, filledIn int
	first           *certificate.Solution
	firstLine       int
}

// settled is the error that ends the reading with a finding.
type settled struct{ Finding }

func (s *settled) Error() string { return s.Reason }

func settle(finding Finding, err error) error {
	if err != nil {
		return err
	}
	return &settled{finding}
}

func newModelList(ctx context.Context, a *auditor, projection []cnf.Variable) *modelList {
	list := &modelList{
		auditor: a, ctx: ctx, tracker: tracker.New(a.formula),
		values: make([]cnf.Literal, a.formula.Variables()+1), whole: newScope(a.formula, nil),
	}
	if projection != nil {
		list.projected = newScope(a.formula, projection)
	}
	return list
}

func (m *modelList) scope() *scope { return cmp.Or(m.projected, m.whole) }

func (m *modelList) scopeInWords() string {
	if lines := m.sameProjection; lines[0] != 0 {
		return fmt.Sprintf(", over all variables, since lines %d and %d differ only outside the projection", lines[0], lines[1])
	}
	return projectedOn(m.scope().projection)
}

func drop(reading **scope) {
	if *reading != nil {
		(*reading).models.Close()
		*reading = nil
	}
}

func (m *modelList) close() {
	drop(&m.projected)
	drop(&m.whole)
}

func (m *modelList) visit(model solveroutput.Model) error {
	// A short line costs as much as the formula is wide, so reads alone stop too late.
	if err := m.ctx.Err(); err != nil {
		return err
	}
	m.lines++
	isTotal, err := m.read(model)
	if err != nil {
		return err
	}
	if !isTotal && m.projected != nil {
		drop(&m.whole)
	}
	scope := m.scope()
	scope.load(m.values)
	m.tracker.Move(m.values)
	satisfies := m.tracker.SatisfiesAll()
	if !satisfies {
		if id := cmp.Or(m.tracker.Unsatisfied(func(cnf.Literal) bool { return true }), m.tracker.Unsatisfied(scope.hides)); id != 0 {
			return m.falsified(model.Line, id)
		}
	} else if m.first == nil {
		if err := m.findModel(model.Line, assigned(m.values)); err != nil {
			return err
		}
	}
	if open := len(scope.open); open > 0 {
		if satisfies && !m.claims.AllModels {
			return nil
		}
		if m.filledIn += 1 << min(open, 30); m.filledIn > mostFilledIn {
			return settle(undecided(fmt.Sprintf("line %d leaves %s open, and partial lines may stand for only %d models", model.Line, words.Count(open, "variable"), mostFilledIn)), nil)
		}
	}
	return m.addEach(model.Line, scope, satisfies)
}

func (m *modelList) read(model solveroutput.Model) (isTotal bool, err error) {
	clear(m.values)
	variables, count := int64(m.formula.Variables()), 0
	for _, number := range model.Literals {
		if number > variables || number < -variables {
			return false, m.malformed("line %d: the model has the literal %d, and the formula has %s", model.Line, number, words.Count(variables, "variable"))
		}
		switch l := cnf.Literal(number); m.values[l.Variable()] {
		case 0:
			m.values[l.Variable()] = l
			count++
		case -l:
			return false, m.malformed("line %d: the model has both %d and %d", model.Line, -l, l)
		}
	}
	return count == m.formula.Variables(), nil
}

func (m *modelList) malformed(format string, arguments ...any) error {
	return settle(m.withSecondOpinion(m.ctx, refuted(format, arguments...), engine.Satisfiability))
}

// addEach adds the models that the line stands for.
func (m *modelList) addEach(line int, scope *scope, satisfies bool) error {
	for more := true; more; more = scope.key.Advance(scope.open) {
		if len(scope.open) > 0 && m.ctx.Err() != nil {
			return m.ctx.Err()
		}
		if !satisfies {
			if err := m.findModel(line, m.filled(scope)); err != nil {
				return err
			}
		}
		earlier, err := scope.models.Add(scope.key, line)
		if err != nil {
			return err
		} else if earlier != 0 && (scope == m.whole || m.whole == nil) {
			return m.repeated(line, earlier, scope)
		} else if earlier != 0 {
			m.sameProjection = [2]int{earlier, line}
			drop(&m.projected)
			break
		}
	}
	if scope != m.whole && m.whole != nil {
		m.whole.load(m.values)
		return m.addEach(line, m.whole, satisfies)
	}
	return nil
}

// filled returns the line's literals, with the open ones as the scope's key has them.
func (m *modelList) filled(scope *scope) []cnf.Literal {
	values := slices.Clone(m.values)
	for _, l := range scope.literals() {
		values[l.Variable()] = l
	}
	return assigned(values)
}

// findModel settles the list unless the literals are part of a model.
func (m *modelList) findModel(line int, literals []cnf.Literal) error {
	solution, exclusion, err := m.extend(m.ctx, literals)
	if err != nil {
		return err
	}
	if solution == nil {
		finding := refuted("line %d: no model extends %s", line, inBrackets(literals))
		finding.Certificate, err = m.save(func(output io.Writer) error {
			_, err := output.Write(exclusion)
			return err
		})
		return settle(finding, err)
	}
	if m.first == nil {
		m.first, m.firstLine, m.solution = solution, line, solution
	}
	return nil
}

func (m *modelList) repeated(line, earlier int, scope *scope) error {
	solution, _, err := m.extend(m.ctx, m.filled(scope))
	if err != nil || solution == nil {
		return cmp.Or(err, errInconsistent)
	}
	projected := projectedOn(scope.projection)
	return settle(m.attach(refuted("line %d repeats the model of line %d, %s%s", line, earlier, inBrackets(scope.literals()), projected), solution))
}

// falsified refutes a line by a clause that is false, or that can be made false
// with variables that the line leaves open.
func (m *modelList) falsified(line int, id cnf.ClauseID) error {
	clause, fault := m.formula.Clause(id), "the model falsifies"
	for _, l := range clause {
		if m.values[l.Variable()] == 0 {
			m.values[l.Variable()], fault = -l, "the model is partial and does not satisfy"
		}
	}
	document := &certificate.Falsification{
		Header: certificate.NewHeader(certificate.KindFalsification, m.formula), Assignment: assigned(m.values), Clause: id,
	}
	if err := m.check(m.ctx, document); err != nil {
		return err
	}
	return settle(m.attach(refuted("line %d: %s clause %d, %s", line, fault, id, inBrackets(clause)), document))
}
