// Package reasons tells why some rules cannot all hold, as a chain from what is supposed
// to a contradiction. Each sentence follows from the rules that it cites, by itself. Steps
// through helper variables are folded into the next step that is about a real one.
package reasons

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// A Line is one printable sentence, within so many cases.
type Line struct {
	Depth int
	Text  string
	// Citation, unless empty, gives the rules in brackets and ends the sentence.
	Citation string
}

// String indents the sentence.
func (l Line) String() string { return strings.Repeat("  ", l.Depth) + l.Text + l.Citation }

// A Question names rules that, with the fixed clauses, have no model with the supposed literals.
type Question struct {
	Rules    []cnf.ClauseID
	Supposed []cnf.Literal
	// IsDead, unless nil, lets the chain end at a variable that the reader knows to be always false.
	IsDead func(cnf.Variable) bool
}

// A Teller gives the reasons of one formula.
type Teller struct {
	formula *cnf.Formula
	support *rules.Support
}

// NewTeller takes one pass over the formula.
func NewTeller(formula *cnf.Formula) *Teller { return &Teller{formula, rules.NewSupport(formula)} }

// Core is Tell for the members of a core, under its assumptions and any further literals.
func (t *Teller) Core(members []cnf.ClauseID, further ...cnf.Literal) []Line {
	own, assumed := rules.Split(t.formula, members)
	return t.Tell(Question{Rules: own, Supposed: slices.Concat(further, assumed)})
}

// Tell returns nil if the reason takes too many cases.
func (t *Teller) Tell(question Question) []Line {
	d := newDeriver(t.formula, t.support.Clauses(question.Rules...), question.IsDead)
	for _, l := range question.Supposed {
		if known := d.facts[l.Variable()]; known == nil {
			d.assign(&fact{literal: l})
		} else if known.literal != l {
			return []Line{{Text: capital(t.formula, rules.Name(t.formula, l.Variable())+" is supposed both true and false: a contradiction.")}}
		}
	}
	found := d.prove(0)
	if found == nil {
		return nil
	}
	w := &writer{deriver: d, isTold: map[*fact]bool{}, isQuoted: map[string]bool{}}
	w.suppose(found)
	w.tell(found, 0, 0)
	return w.lines
}

// OrList returns the reason, or if it is nil a list of the rules.
func (t *Teller) OrList(reason []Line, ids []cnf.ClauseID) []Line {
	if reason != nil {
		return reason
	}
	reason = []Line{{Text: "The reason has too many cases to tell. It rests on these rules:"}}
	if len(ids) == 0 {
		reason[0].Text = "The reason has too many cases to tell. It rests on no rule."
	}
	for _, id := range ids {
		reason = append(reason, Line{Depth: 1, Text: rules.Listed(t.formula, id)})
	}
	return reason
}

type writer struct {
	*deriver
	lines    []Line
	isTold   map[*fact]bool
	isQuoted map[string]bool // by the text of a rule
}

func (w *writer) say(depth int, format string, arguments ...any) {
	w.lines = append(w.lines, Line{Depth: depth, Text: fmt.Sprintf(format, arguments...)})
}

func (w *writer) name(l cnf.Literal) string { return rules.Name(w.formula, l.Variable()) }

func (w *writer) isShown(f *fact) bool {
	return f.literal != 0 && (f.clause == 0 || !w.isHidden(f.literal))
}

// shownIn returns the facts that a proof rests on, each after those that it follows from.
func (w *writer) shownIn(p *proof) (shown []*fact) {
	isSeen := map[*fact]bool{}
	var visit func(*fact)
	visit = func(f *fact) {
		if isSeen[f] {
			return
		}
		isSeen[f] = true
		for _, premise := range slices.SortedFunc(slices.Values(f.from), byOrder) {
			visit(premise)
		}
		if w.isShown(f) {
			shown = append(shown, f)
		}
	}
	for waiting := []*proof{p}; len(waiting) > 0; waiting = waiting[1:] {
		if next := waiting[0]; next.end != nil {
			visit(next.end)
		} else {
			waiting = append(waiting, next.with, next.without)
		}
	}
	return shown
}

func byOrder(a, b *fact) int { return cmp.Compare(a.order, b.order) }

func (w *writer) suppose(p *proof) {
	var supposed []string
	for _, f := range slices.SortedFunc(slices.Values(w.shownIn(p)), byOrder) {
		switch {
		case f.clause != 0 || f.cases != 0:
		case f.literal > 0:
			supposed = append(supposed, w.name(f.literal))
		default:
			supposed = append(supposed, "not "+w.name(f.literal))
		}
	}
	if supposed != nil {
		w.say(0, "Suppose %s.", rules.Join(supposed, "and"))
	}
}

// tell writes first the steps that hold in all the cases to come.
func (w *writer) tell(p *proof, depth int, around caseSet) {
	for _, f := range w.shownIn(p) {
		if f.clause != 0 && f.cases&^around == 0 && !w.isTold[f] {
			w.isTold[f] = true
			premises, clauses := w.fold(f)
			w.step(depth, premises, f.literal, clauses)
		}
	}
	switch {
	case p.end == nil:
		w.say(depth, "In the case with %s:", w.name(p.variable.Literal(true)))
		w.tell(p.with, depth+1, around|p.with.cases)
		w.say(depth, "In the case without %s:", w.name(p.variable.Literal(true)))
		w.tell(p.without, depth+1, around|p.without.cases)
	case p.end.literal != 0:
		w.say(depth, "But %s is dead.", w.name(p.end.literal))
	default:
		w.contradict(depth, p.end)
	}
}

// fold returns the shown facts that one follows from, in order, and the clauses on the way.
func (w *writer) fold(f *fact) (premises []*fact, clauses []cnf.ClauseID) {
	isSeen := map[*fact]bool{}
	for waiting := []*fact{f}; len(waiting) > 0; waiting = waiting[1:] {
		clauses = append(clauses, waiting[0].clause)
		for _, premise := range waiting[0].from {
			switch {
			case isSeen[premise]:
			case w.isShown(premise):
				premises = append(premises, premise)
			default:
				waiting = append(waiting, premise)
			}
			isSeen[premise] = true
		}
	}
	slices.SortFunc(premises, byOrder)
	return premises, clauses
}

// contradict words a false clause as a step to the opposite of one of its premises: the
// last that is negative, or else the last of all.
func (w *writer) contradict(depth int, end *fact) {
	premises, clauses := w.fold(end)
	if premises == nil {
		w.step(depth, nil, 0, clauses)
		return
	}
	at := len(premises) - 1
	for index, premise := range premises {
		if premise.literal < 0 {
			at = index
		}
	}
	opposed := premises[at]
	w.step(depth, slices.Delete(premises, at, at+1), -opposed.literal, clauses)
	switch {
	case opposed.clause != 0:
		w.say(depth, "So %s is both required and ruled out: a contradiction.", w.name(opposed.literal))
	case opposed.cases != 0:
		w.say(depth, "But this case has the opposite: a contradiction.")
	default:
		w.say(depth, "But the opposite was supposed: a contradiction.")
	}
}

func (w *writer) step(depth int, premises []*fact, then cnf.Literal, clauses []cnf.ClauseID) {
	line := Line{Depth: depth}
	var with, without []string
	for _, premise := range premises {
		if premise.literal > 0 {
			with = append(with, w.name(premise.literal))
		} else {
			without = append(without, w.name(premise.literal))
		}
	}
	switch {
	case then == 0:
		line.Text = "There is a contradiction, whatever is chosen"
	case then > 0:
		line.Text = rules.Requires(with, w.name(then))
	default:
		line.Text = rules.Excludes(with, w.name(then))
	}
	if len(without) == 1 {
		line.Text = "Without " + without[0] + ", " + line.Text
	} else if len(without) > 1 {
		line.Text = "With neither " + strings.Join(without, " nor ") + ", " + line.Text
	}
	owners := rules.Owning(w.formula, clauses)
	if len(clauses) == 1 && len(owners) == 1 && then > 0 && isOneStep(rules.At(w.formula, owners[0]).Sort) {
		text := rules.Text(w.formula, owners[0])
		line.Text, w.isQuoted[text] = words.Printable(text), true
	}
	line.Text, line.Citation = capital(w.formula, line.Text), w.cite(owners, clauses)+"."
	w.lines = append(w.lines, line)
}

// capital starts a sentence with "Variable 3", and leaves the user's names as they are.
func capital(formula *cnf.Formula, sentence string) string {
	var variable cnf.Variable
	_, err := fmt.Sscanf(sentence, "variable %d", &variable)
	if err != nil || !formula.HasLiteral(variable.Literal(true)) || formula.Name(variable) != "" {
		return sentence
	}
	return "V" + sentence[1:]
}

// isOneStep reports whether the text of such a rule is already the sentence for its step.
func isOneStep(sort layer.Sort) bool {
	return sort == layer.Root || sort == layer.Parent || sort == layer.Mandatory
}

// cite gives the place of each rule, and its text the first time.
func (w *writer) cite(owners, clauses []cnf.ClauseID) string {
	var cited []string
	var bare []cnf.ClauseID
	for _, rule := range owners {
		text := rules.At(w.formula, rule).Text
		if text == "" || w.isQuoted[text] {
			bare = append(bare, rule)
		} else {
			cited = append(cited, rules.Place(w.formula, rule)+": "+shortened(text))
		}
		w.isQuoted[text] = true
	}
	if bare != nil {
		cited = append(cited, rules.Places(w.formula, bare))
	}
	for _, id := range clauses {
		if l := w.formula.Layer(); l.IsFixed(id) && !l.IsDefinition(id) {
			cited = append(cited, fmt.Sprint("hard clause ", id))
		}
	}
	if cited == nil {
		return ""
	}
	return " (" + strings.Join(cited, "; ") + ")"
}

// shortened cuts the text of a long rule between words.
func shortened(text string) string {
	const longest = 240
	if space := strings.IndexByte(text[min(longest, len(text)):], ' '); space >= 0 {
		text = text[:longest+space] + " …"
	}
	return words.Printable(strings.TrimSuffix(text, "."))
}
