package trees

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A Grower builds a tree from random lines. It does not know which are sound: it
// keeps whichever the checker accepts.
type Grower struct {
	Random  *rand.Rand
	Formula *cnf.Formula
	Header  *certificate.Enumeration
	Start   func(*base.View, *certificate.Enumeration, base.Options) (*Tree, error)
	// Owner gives the shard that owns the subtree under these splits, or -1.
	Owner func(path []cnf.Literal) int
	// Class is the one that it tries to enter: 2cnf, affine, hitting or slur.
	Class certificate.ClassName

	isEager bool // few guesses at a witness are right, so an eager grower makes many
	tree    *Tree
	lines   []certificate.TreeLine
}

// Grow returns the lines, with an end line that repeats the checker's own count.
func (g *Grower) Grow() []certificate.TreeLine {
	g.isEager = g.Class != certificate.ClassTwoCNF
	g.replay()
	for attempt := 0; attempt < 1000 && !g.tree.closed; attempt++ {
		line := g.propose()
		if _, err := g.tree.Line(&line); err == nil {
			g.lines = append(g.lines, line)
		} else {
			g.replay() // a refused line may have changed the tree
		}
	}
	end := certificate.TreeLine{End: certificate.EndLimit, Models: certificate.Decimal(g.tree.result().Models.String())}
	if g.tree.closed {
		end.End = certificate.EndComplete
	}
	return append(g.lines, end)
}

func (g *Grower) replay() {
	view := base.NewView(g.Formula, base.NewMeter(context.Background(), math.MaxInt64))
	tree, err := g.Start(view, g.Header, base.Options{})
	for index := 0; err == nil && index < len(g.lines); index++ {
		_, err = tree.Line(&g.lines[index])
	}
	if err != nil {
		panic(err)
	}
	g.tree = tree
}

func only(step certificate.Step) certificate.TreeLine {
	return certificate.TreeLine{Steps: []certificate.Step{step}}
}

func (g *Grower) propose() certificate.TreeLine {
	abovePieces := g.Header.Shard != nil && !g.tree.pieces.inside
	if abovePieces {
		var path []cnf.Literal
		for _, s := range g.tree.splits {
			path = append(path, s.literal)
		}
		switch owner := g.Owner(path); {
		case owner == g.Header.Shard.Index:
			return only(certificate.Step{Piece: true})
		case owner >= 0:
			return certificate.TreeLine{Skip: &owner}
		}
	}
	if g.isEager && g.tree.class == nil && g.Random.IntN(10) > 0 {
		return g.enter()
	}
	switch g.Random.IntN(16) {
	case 0, 1:
		return only(certificate.Step{Force: g.literal(), Clause: g.id()})
	case 2, 3:
		return g.split(abovePieces)
	case 4, 5, 6:
		return only(certificate.Step{Merge: several(g, 2, 3, g.link)})
	case 7, 8:
		id := cnf.ClauseID(g.Formula.Clauses() + 1 + g.Random.IntN(g.lemmas()+1))
		return only(certificate.Step{Lemma: several(g, 1, 2, g.literal), ID: id, Hints: several(g, 1, 2, g.id)})
	case 9:
		return only(certificate.Step{Forget: []cnf.ClauseID{g.id()}})
	case 10, 11:
		return g.enter()
	case 12:
		return certificate.TreeLine{Dead: true}
	case 13:
		return certificate.TreeLine{Conflict: g.id()}
	}
	return g.leaf()
}

// enter guesses a witness.
func (g *Grower) enter() certificate.TreeLine {
	n := g.Formula.Variables()
	var model []cnf.Literal
	var some []cnf.Variable
	for _, index := range g.Random.Perm(n)[:g.Random.IntN(n+1)] {
		some = append(some, cnf.Variable(index+1))
	}
	for variable := range cnf.Variable(n) {
		model = append(model, (variable + 1).Literal(g.Random.IntN(2) == 0))
	}
	decimal := func(number int) certificate.Decimal { return certificate.Decimal(strconv.Itoa(number)) }
	step := certificate.Step{Enter: g.Class, Witness: certificate.TwoCNFModel{Model: model}}
	switch g.Class {
	case certificate.ClassAffine:
		step.Witness = certificate.AffineSystem{Pivots: some, Models: decimal(g.Random.IntN(2) << (n - len(some)))}
	case certificate.ClassHitting:
		step.Witness = certificate.HittingClashes{Models: decimal(g.Random.IntN(1<<n + 1))}
	case certificate.ClassSLUR:
		step.Witness = certificate.SLURRenaming{Flip: some}
	}
	return only(step)
}

func (g *Grower) split(abovePieces bool) certificate.TreeLine {
	step := certificate.Step{Split: g.literal(), By: certificate.BySearch}
	if g.tree.class != nil {
		step.By = g.tree.class.Splits[0]
	}
	if abovePieces {
		// Shards must often cut the tree alike, so each takes the first open variable.
		isOpen := func(v cnf.Variable) bool { return g.tree.values.Open(v.Literal(true)) == nil }
		if index := slices.IndexFunc(g.tree.shown, isOpen); index >= 0 {
			step.Split = g.tree.shown[index].Literal(true)
		}
	}
	return only(step)
}

// leaf lists the node's assignment, now and then with a wrong sign. In the class affine
// it guesses at the open variables too, whether the leaf may supply them or not.
func (g *Grower) leaf() (line certificate.TreeLine) {
	var listed, extension []cnf.Literal
	for variable := range cnf.Variable(g.Formula.Variables()) {
		l := (variable + 1).Literal(g.Random.IntN(2) == 0)
		isOpen := g.tree.values.Open(l) == nil
		if g.tree.values.IsFalse(l) && g.Random.IntN(20) > 0 {
			l = -l
		}
		switch isShown := g.tree.isShown(l); {
		case isShown && (!isOpen || g.Class == certificate.ClassAffine && g.Random.IntN(3) > 0):
			listed = append(listed, l)
		case !isShown && isOpen, g.tree.projected && g.Random.IntN(20) == 0:
			extension = append(extension, l)
		}
	}
	if len(listed) == len(g.tree.shown) {
		line.Model = certificate.NewModelText(listed)
	} else {
		line.Cube = certificate.NewModelText(listed)
	}
	if extension != nil {
		line.Extension = certificate.NewModelText(extension)
	}
	return line
}

func (g *Grower) literal() cnf.Literal {
	return cnf.Variable(1 + g.Random.IntN(g.Formula.Variables())).Literal(g.Random.IntN(2) == 0)
}

func (g *Grower) id() cnf.ClauseID {
	return cnf.ClauseID(1 + g.Random.IntN(g.Formula.Clauses()+g.lemmas()))
}

func (g *Grower) link() certificate.Pair {
	id := g.id()
	clause, err := g.tree.known.Clause(id)
	if err != nil {
		return certificate.Pair{Clause: id, Literal: g.literal()}
	}
	return certificate.Pair{Clause: id, Literal: clause[g.Random.IntN(len(clause))]}
}

func several[T any](g *Grower, least, most int, next func() T) []T {
	items := make([]T, least+g.Random.IntN(most-least+1))
	for index := range items {
		items[index] = next()
	}
	return items
}

// lemmas counts the IDs that lemmas have had.
func (g *Grower) lemmas() (count int) {
	for _, line := range g.lines {
		for _, step := range line.Steps {
			count = max(count, int(step.ID)-g.Formula.Clauses())
		}
	}
	return count
}
