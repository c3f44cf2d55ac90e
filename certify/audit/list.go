package audit

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/cubeset"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/certify/audit/internal/tracker"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A modelList checks a solver's models as they are read.
//
// A line stands for every way to fill in the variables that it leaves out, but for
// those outside the projection, for which one way is enough.
type modelList struct {
	*auditor
	ctx      context.Context
	tracker  *tracker.Tracker
	literals []cnf.Literal // of the line, each once
	values   []cnf.Literal // by variable: the line's literal, or 0
	solver   *search.Solver

	// Some solvers honour a projection and some ignore it. Both readings are kept
	// until a line rules one out, which leaves it nil.
	projected, whole *scope
	// sameProjection holds the two lines that ruled out the projected reading.
	sameProjection *cubeset.Overlap

	// areSamples is set if lines may repeat. The scopes then keep none.
	areSamples bool

	lines     int
	first     *certificate.Solution
	firstLine int
	// truncatedLine is a last model that may have lost its end, so that no fault of it is sure.
	truncatedLine int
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
		auditor: a, ctx: ctx, areSamples: a.claims.Samples, tracker: tracker.New(a.formula),
		values: make([]cnf.Literal, a.formula.Variables()+1), whole: newScope(a.formula, nil),
	}
	if projection != nil {
		list.projected = newScope(a.formula, projection)
	}
	return list
}

// scopes returns the readings that are left, the projected one first.
func (m *modelList) scopes() []*scope {
	return slices.DeleteFunc([]*scope{m.projected, m.whole}, func(s *scope) bool { return s == nil })
}

// inWords is the end of a sentence about the models in that reading.
func (m *modelList) inWords(s *scope) string {
	switch lines := m.sameProjection; {
	case lines != nil:
		return fmt.Sprintf(", over all variables, since lines %d and %d differ only outside the projection", lines.Earlier, lines.Later)
	case s == m.whole && m.projected != nil && m.projectedOn(m.projected.projection) != "":
		return ", over all variables"
	}
	return m.projectedOn(s.projection)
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
	if err := m.ctx.Err(); err != nil {
		return err
	}
	m.lines++
	if err := m.read(model); err != nil {
		return err
	}
	m.addHelpers()
	if model.Ending == solveroutput.Torn && len(m.literals) < m.formula.Variables() {
		m.truncatedLine = model.Line
	}
	m.tracker.Move(m.literals, m.values)
	if !m.tracker.SatisfiesAll() {
		if err := m.checkUnsatisfied(model); err != nil {
			return err
		}
	}
	if m.first == nil {
		solution, err := m.modelWith(m.ctx, m.literals)
		if err != nil {
			return err
		}
		m.first, m.firstLine, m.solution = solution, model.Line, solution
	}
	m.areSamples = m.areSamples || model.IsSample
	if m.areSamples {
		return nil
	}
	return m.eachScope(func(s *scope) (*cubeset.Overlap, error) { return s.add(m.literals, model.Line) })
}

// finish finds the overlaps that take the whole list to see.
func (m *modelList) finish() error {
	return m.eachScope(func(s *scope) (*cubeset.Overlap, error) { return s.overlap(m.ctx) })
}

// eachScope rules out the readings in which lines overlap. Lines that overlap over
// all variables do so under the projection too, so none is then left.
func (m *modelList) eachScope(look func(*scope) (*cubeset.Overlap, error)) error {
	if m.projected != nil {
		overlap, err := look(m.projected)
		if err != nil {
			return err
		} else if overlap != nil && m.whole == nil {
			return m.repeated(overlap, m.projected)
		} else if overlap != nil {
			m.sameProjection = overlap
			drop(&m.projected)
		}
	}
	if m.whole == nil {
		return nil
	}
	overlap, err := look(m.whole)
	if overlap != nil {
		return m.repeated(overlap, m.whole)
	}
	return err
}

func (m *modelList) read(model solveroutput.Model) error {
	for _, l := range m.literals {
		m.values[l.Variable()] = 0
	}
	m.literals = m.literals[:0]
	for _, number := range model.Literals {
		l, fault := m.literal(number)
		if fault != "" {
			return m.malformed(model, "the model has %s", fault)
		}
		switch m.values[l.Variable()] {
		case 0:
			m.values[l.Variable()] = l
			m.literals = append(m.literals, l)
		case -l:
			return m.malformed(model, "the model has both %d and %d", -l, l)
		}
	}
	return nil
}

func (m *modelList) malformed(model solveroutput.Model, format string, arguments ...any) error {
	fault := fmt.Sprintf(format, arguments...)
	if model.Ending == solveroutput.Torn || model.Ending == solveroutput.Unclosed && len(model.Literals) == 1 {
		return m.defect(model.Line, fault+"; with no final 0, it may be cut short or no list of literals")
	}
	finding := refuted("line %d: %s", model.Line, fault)
	return settle(m.withTrueVerdict(m.ctx, finding, engine.Satisfiability))
}

// cutShort is for a model whose fault might be that the rest of it is lost.
func (m *modelList) cutShort(line int) error {
	return m.defect(line, "the model is partial and has no final 0; the output may be cut short")
}

func (m *modelList) defect(line int, cause string) error {
	return &cnf.Defect{File: nameOf(m.claims.SolverOutput), Line: line, Cause: cause}
}

// checkUnsatisfied is for a line that leaves some clause with no true literal. It is
// right only if the variables outside the projection can always make up for that.
func (m *modelList) checkUnsatisfied(model solveroutput.Model) error {
	if model.Line == m.truncatedLine {
		return m.cutShort(model.Line)
	}
	if id := m.tracker.Unsatisfied(func(cnf.Literal) bool { return true }); id != 0 {
		return m.falsified(model.Line, id)
	}
	s := m.scopes()[0]
	mayGoOn := model.Ending != solveroutput.Closed
	if id := m.tracker.Unsatisfied(s.hides); id != 0 && mayGoOn {
		return m.cutShort(model.Line)
	} else if id != 0 {
		return m.falsified(model.Line, id)
	}
	drop(&m.whole)
	gap, hasGap, err := m.findGap()
	if err != nil || !hasGap {
		return err
	} else if mayGoOn && len(gap) > len(m.literals) {
		return m.cutShort(model.Line)
	}
	return m.excluded(model.Line, gap)
}

// excluded refutes a line by an assignment that it stands for and that no model extends.
func (m *modelList) excluded(line int, literals []cnf.Literal) error {
	literals = lists.ByVariable(literals)
	solution, exclusion, err := m.extend(m.ctx, literals)
	if err != nil || solution != nil {
		return cmp.Or(err, errInconsistent)
	}
	return settle(m.attachText(refuted("line %d: no model extends %s", line, inBrackets(literals)), exclusion))
}

func (m *modelList) repeated(overlap *cubeset.Overlap, s *scope) error {
	if overlap.Later == m.truncatedLine {
		return m.cutShort(m.truncatedLine)
	}
	solution, err := m.modelWith(m.ctx, overlap.Shared)
	if err != nil {
		return err
	}
	shared := inBrackets(s.cut(solution.Model)) + m.projectedOn(s.projection)
	finding := refuted("line %d repeats the model of line %d, %s", overlap.Later, overlap.Earlier, shared)
	if s.cubes.Len() > 0 {
		finding.Reason += byConvention + "partial models may not overlap"
	}
	if !m.claims.AllModels {
		finding.Reason = advice.For(m.ctx, finding.Reason+"; "+advice.SaySamples)
	}
	return settle(m.attach(finding, solution))
}

// falsified refutes a line by a clause that is false, or that can be made false
// with variables that the line leaves open.
func (m *modelList) falsified(line int, id cnf.ClauseID) error {
	clause, fault, scope := m.formula.Clause(id), "the model falsifies", ""
	assignment := slices.Clone(m.literals)
	for _, l := range clause {
		if m.values[l.Variable()] == 0 {
			assignment, fault = append(assignment, -l), "the model is partial and does not satisfy"
			scope = m.inWords(m.scopes()[0]) + byConvention + "it must do so however it is filled in"
		}
	}
	document := &certificate.Falsification{
		Header: certificate.NewHeader(certificate.KindFalsification, m.formula), Assignment: lists.ByVariable(assignment), Clause: id,
	}
	if err := m.check(m.ctx, document); err != nil {
		return err
	}
	return settle(m.attach(refuted("line %d: %s %s%s", line, fault, m.clauseInWords(id), scope), document))
}
