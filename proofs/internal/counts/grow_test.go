package counts

import (
	"context"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A grower offers the checker random lines, and keeps those that it accepts. Each has
// an honest proof of something, but the grower heeds no rule's conditions.
type grower struct {
	random *rand.Rand
	// formula is whole, or for a shard that with a clause against each piece of the others.
	whole, formula *cnf.Formula
	header         *certificate.Count
	lines          []certificate.CountLine

	checker base.LineChecker[*certificate.CountLine]
	*counter
	counted *certificate.CountResult
	evicted []certificate.PartID
	// hasOfferedEmpty says that the checker has refused a part with no model.
	hasOfferedEmpty bool
}

// replay starts a new checker on the lines, as a rejected one may have left a trace.
func (g *grower) replay() {
	view := base.NewView(g.whole, base.NewMeter(context.Background(), 1<<40))
	options := base.Options{GraphLevels: 1 << 20, OnCounted: func(result *certificate.CountResult) { g.counted = result }}
	g.checker, _ = Count(view, g.header, options)
	if t, isTallier := g.checker.(*tallier); isTallier {
		g.counter = t.counter
	} else {
		g.counter = g.checker.(*counter)
	}
	for index := range g.lines {
		if _, err := g.checker.Line(&g.lines[index]); err != nil {
			panic(err)
		}
	}
}

func (g *grower) offer(line certificate.CountLine) bool {
	if _, err := g.checker.Line(&line); err != nil {
		g.hasOfferedEmpty = g.hasOfferedEmpty || strings.Contains(err.Error(), "no model")
		g.replay()
		return false
	}
	g.lines = append(g.lines, line)
	return true
}

func (g *grower) chance(oneIn int) bool { return g.random.IntN(oneIn) == 0 }

func (g *grower) variable() cnf.Variable {
	return cnf.Variable(1 + g.random.IntN(g.formula.Variables()))
}

// grow goes on until the root is closed for good, or has been given many tries.
func (g *grower) grow() {
	g.replay()
	for range 300 {
		switch {
		case g.closed && (g.isExact || g.chance(3)):
			return
		case g.closed || g.chance(40):
			g.offer(certificate.CountLine{Restart: true})
		case g.finder == nil && !g.chance(10):
			[]func(){g.keepLemma, g.dropMember, g.determineAny, g.determineAny, g.eliminateAny}[g.random.IntN(5)]()
		case g.finder != nil && g.chance(8):
			g.evictAny()
		case g.current().isApart:
			g.offerPart()
		case g.chance(30):
			g.offer(certificate.CountLine{Skip: true})
		default:
			g.offerNode()
		}
	}
}

type clauses map[cnf.ClauseID][]cnf.Literal

func (c clauses) ids() []cnf.ClauseID { return slices.Sorted(maps.Keys(c)) }

// shortest returns the unsatisfied clause with the fewest unassigned literals, and those.
func (c clauses) shortest(values []cnf.Literal) (best cnf.ClauseID, open []cnf.Literal) {
	for id, clause := range c {
		if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return slices.Contains(values, l) }) {
			continue
		}
		left := slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return slices.Contains(values, -l) })
		if best == 0 || len(left) < len(open) || len(left) == len(open) && id < best {
			best, open = id, left
		}
	}
	return best, open
}

// refute appends lemmas, numbered from first, that end in one against the values. It
// returns nil if a model of the clauses has them.
func (c clauses) refute(values []cnf.Literal, first cnf.ClauseID, lemmas []certificate.Lemma) []certificate.Lemma {
	id, open := c.shortest(values)
	if id == 0 {
		return nil
	}
	lemma := certificate.Lemma{Literals: []cnf.Literal{}}
	for _, l := range open {
		if lemmas = c.refute(append(slices.Clip(values), l), first, lemmas); lemmas == nil {
			return nil
		}
		lemma.Hints = append(lemma.Hints, first+cnf.ClauseID(len(lemmas)-1))
	}
	for _, l := range values {
		lemma.Literals = append(lemma.Literals, -l)
	}
	lemma.Hints = append(lemma.Hints, id)
	return append(lemmas, lemma)
}

// prove has the checker learn that no model of the formula has the values, or returns 0.
func (g *grower) prove(values []cnf.Literal) (id cnf.ClauseID) {
	first := cnf.ClauseID(g.formula.Clauses() + 1)
	for g.known.HasLemma(first) {
		first++
	}
	for index, lemma := range clauses(maps.Collect(g.formula.All())).refute(values, first, nil) {
		id = first + cnf.ClauseID(index)
		g.offer(certificate.CountLine{Lemma: lemma.Literals, ID: id, Hints: lemma.Hints})
	}
	return id
}

func (g *grower) keepClause(clause []cnf.Literal) cnf.ClauseID {
	var values []cnf.Literal
	for _, l := range clause {
		if slices.Contains(values, l) {
			return 0
		}
		if !slices.Contains(values, -l) {
			values = append(values, -l)
		}
	}
	id := g.prove(values)
	if id != 0 {
		g.offer(certificate.CountLine{Keep: []cnf.ClauseID{id}})
	}
	return id
}

func (g *grower) keepLemma() {
	g.keepClause([]cnf.Literal{g.variable().Literal(g.chance(2)), g.variable().Literal(g.chance(2))})
}

// dropMember cites any clause or lemma that the member holds all of.
func (g *grower) dropMember() {
	all := clauses(maps.Collect(g.members.all()))
	for _, id := range all.ids() {
		hint := cnf.ClauseID(1 + g.random.IntN(int(id)+4))
		other, err := g.known.Clause(hint)
		if err == nil && !slices.ContainsFunc(other, func(l cnf.Literal) bool { return !slices.Contains(all[id], l) }) {
			g.offer(certificate.CountLine{Drop: id, Hints: []cnf.ClauseID{hint}})
			return
		}
	}
}

// determineAny lets the copies share the shown variables, and often others too.
func (g *grower) determineAny() {
	variable, variables := g.variable(), cnf.Variable(g.formula.Variables())
	sharesDetermined, alsoShared := g.chance(2), g.variable()*cnf.Variable(g.random.IntN(4)/3)
	copies := clauses{1: {variable.Literal(true)}, 2: {(variables + variable).Literal(false)}}
	line := certificate.CountLine{Determined: variable}
	if other := g.variable(); !g.isShown[other] && (g.isDetermined[other] || g.chance(4)) {
		line.Show, alsoShared = []cnf.Variable{other}, other
	}
	for id, clause := range g.formula.All() {
		line.First = append(line.First, id)
		copies[cnf.ClauseID(len(copies)+1)] = clause
	}
	for id, clause := range g.formula.All() {
		clause = slices.Clone(clause)
		for place, l := range clause {
			own := l.Variable()
			if isShared := g.isShown[own] || sharesDetermined && g.isDetermined[own] || own == alsoShared; own == variable || !isShared {
				clause[place] = (variables + own).Literal(l > 0)
			}
		}
		line.Second = append(line.Second, id)
		copies[cnf.ClauseID(len(copies)+1)] = clause
	}
	if line.Refutation = copies.refute(nil, cnf.ClauseID(len(copies)+1), nil); line.Refutation != nil {
		g.offer(line)
	}
}

// eliminateAny now and then overlooks a clause or a resolvent, and takes shown variables too.
func (g *grower) eliminateAny() {
	variable, all := g.variable(), clauses(maps.Collect(g.members.all()))
	line := certificate.CountLine{Eliminate: variable}
	var rests [2][][]cnf.Literal
	for _, id := range all.ids() {
		for side, l := range []cnf.Literal{variable.Literal(true), variable.Literal(false)} {
			if place := slices.Index(all[id], l); place >= 0 && !g.chance(20) {
				line.Clauses = append(line.Clauses, id)
				rests[side] = append(rests[side], slices.Concat(all[id][:place], all[id][place+1:]))
			}
		}
	}
	if len(rests[0])*len(rests[1]) > 6 || g.isShown[variable] && !g.chance(4) {
		return
	}
	for _, first := range rests[0] {
		for _, second := range rests[1] {
			if g.chance(10) {
				line.Resolvents = append(line.Resolvents, cnf.ClauseID(1+g.random.IntN(g.formula.Clauses())))
			} else if id := g.keepClause(slices.Concat(first, second)); id != 0 {
				line.Resolvents = append(line.Resolvents, id)
			}
		}
	}
	g.offer(line)
}

// offerNode forces any literal that the formula implies, whether or not the node has a
// model, and reuses any part that has the same smallest variable.
func (g *grower) offerNode() {
	var line certificate.CountLine
	values := slices.Clone(g.trail)
	if l := g.variable().Literal(g.chance(2)); !g.values.IsTrue(l) && !g.values.IsFalse(l) && g.chance(2) {
		if id := g.prove(append(slices.Clip(values), -l)); id != 0 {
			line.Force, values = append(line.Force, id), append(values, l)
		}
	} else if g.chance(2) {
		if id := g.prove(values); id != 0 {
			g.offer(certificate.CountLine{Conflict: id})
			return
		}
	}
	all := clauses(maps.Collect(g.members.all()))
	for id, open := all.shortest(values); id != 0 && len(open) < 2; id, open = all.shortest(values) {
		if len(open) == 0 {
			line.Conflict = id
			g.offer(line)
			return
		}
		line.Force, values = append(line.Force, id), append(values, open[0])
	}
	for range g.random.IntN(4) {
		l := g.variable().Literal(g.chance(2))
		if (!g.isShown[l.Variable()] || g.chance(10)) && !slices.Contains(values, l) && !slices.Contains(values, -l) {
			line.Autarky, values = append(line.Autarky, l), append(values, l)
		}
	}
	// The checker finds the parts before it rejects their number.
	line.Parts = new(-1)
	g.checker.Line(&line)
	line.Parts = new(len(g.current().parts))
	for _, p := range g.current().parts {
		for _, index := range g.random.Perm(len(g.cache.entries)) {
			if earlier := &g.cache.entries[index]; earlier.smallest == p.variables[0] && (g.cache.isSame(earlier, &p) || g.chance(8)) {
				line.Reuse = append(line.Reuse, certificate.PartID(index+1))
				break
			}
		}
	}
	g.replay()
	g.offer(line)
}

// evictAny frees any ID, settled or not, so that a later part can take it or reuse what is gone.
func (g *grower) evictAny() {
	id := certificate.PartID(1 + g.random.IntN(len(g.cache.entries)+1))
	if g.offer(certificate.CountLine{Evict: []certificate.PartID{id}}) {
		g.evicted = append(g.evicted, id)
	}
}

// randomCubes returns the paths of a decision tree over the variables. Now and then one is missing or comes twice.
func randomCubes(random *rand.Rand, variables []cnf.Variable) [][]cnf.Literal {
	cubes := [][]cnf.Literal{{}}
	for range random.IntN(4) * min(len(variables), 1) {
		place, l := random.IntN(len(cubes)), variables[random.IntN(len(variables))].Literal(true)
		cubes = append(cubes, append(slices.Clone(cubes[place]), -l))
		cubes[place] = append(cubes[place], l)
	}
	switch random.IntN(12) {
	case 0:
		return cubes[1:]
	case 1:
		return append(cubes, cubes[0])
	}
	return cubes
}

// slicesOf gives each cube any order, which may name any clause and may lack a variable.
func (g *grower) slicesOf(p part) []certificate.Slice {
	all := []certificate.Slice{}
	for _, cube := range randomCubes(g.random, p.variables) {
		var order []certificate.Summand
		for _, variable := range p.variables {
			if !g.chance(60) {
				order = append(order, certificate.Summand(variable))
			}
		}
		if g.chance(3) {
			order = append(order, certificate.Summand(-1-g.random.IntN(g.formula.Clauses())))
		}
		g.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		all = append(all, certificate.Slice{Cube: cube, Order: order})
	}
	return all
}

// offerPart splits on any variable, cuts the part into slices, or gives any values that satisfy it.
func (g *grower) offerPart() {
	parts := slices.DeleteFunc(slices.Clone(g.current().parts), func(p part) bool { return p.isTaken })
	p := parts[g.random.IntN(len(parts))]
	line := certificate.CountLine{Part: p.variables[0], As: certificate.PartID(len(g.cache.entries) + 1)}
	if len(g.evicted) > 0 && g.chance(2) {
		line.As = g.evicted[g.random.IntN(len(g.evicted))]
	}
	if g.chance(6) {
		line.Slices = g.slicesOf(p)
		g.offer(line)
		return
	}
	hasShown := slices.ContainsFunc(p.variables, func(v cnf.Variable) bool { return g.isShown[v] })
	if hasShown && !g.chance(20) || !hasShown && g.chance(2) {
		line.Split = p.variables[g.random.IntN(len(p.variables))].Literal(g.chance(2))
		g.offer(line)
		return
	}
	all := clauses(maps.Collect(g.members.all()))
	maps.DeleteFunc(all, func(_ cnf.ClauseID, clause []cnf.Literal) bool { return !slices.ContainsFunc(clause, p.has) })
	values := slices.Clone(g.trail)
	for id, open := all.shortest(values); id != 0 && len(open) > 0; id, open = all.shortest(values) {
		values = append(values, open[g.random.IntN(len(open))])
	}
	line.Extension = values[len(g.trail):]
	g.offer(line)
}

// end offers the end line of a complete count, with what the checker has derived.
func (g *grower) end() bool {
	result := &certificate.CountResult{Models: new(big.Int).Set(g.result.Models)}
	if g.counted != nil {
		result = g.counted
	}
	return g.offer(result.EndLine())
}
