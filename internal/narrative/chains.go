package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const ladderPitch = lineHeight + 18

// isTrace tells a propagation trace from a matching, which has the same type: the
// earlier literals leave each clause only its own.
func (w wording) isTrace(pairs []certificate.Pair) bool {
	made := map[cnf.Literal]bool{}
	for _, pair := range pairs {
		if !w.narrows(pair, made) {
			return false
		}
		made[pair.Literal] = true
	}
	return true
}

func (w wording) narrows(pair certificate.Pair, made map[cnf.Literal]bool) bool {
	return !slices.ContainsFunc(w.clause(pair.Clause), func(l cnf.Literal) bool { return l != pair.Literal && !made[-l] })
}

// traceFigure draws a trace, which ends in the clause if it falsifies that.
func (w wording) traceFigure(trace []certificate.Pair, clause cnf.ClauseID) figure {
	f := figure{Caption: "Each box is a literal that must be true. The clause beside it forces that, once the literals that point to it are true.", Cut: firstOf(mostRows, len(trace), "step")}
	shown := head(trace, mostRows)
	if whole := append(slices.Clip(trace), certificate.Pair{Clause: clause}); w.formula.HasClause(clause) && w.isTrace(whole) {
		shown = whole[max(0, len(trace)-mostRows):]
		if f.Cut != "" {
			f.Cut = fmt.Sprintf("Only the last %d of %d steps are shown.", mostRows, len(trace))
		}
	}
	f.Drawing = new(drawing)
	f.Drawing.column(each(shown, w.stepBox), arcRoom, margin, ladderPitch)
	for to, step := range shown {
		for from, earlier := range shown[:to] {
			e := edge{From: from, To: to, Style: ordinary, Arrow: true}
			if isReason := slices.Contains(w.clause(step.Clause), -earlier.Literal); isReason && from == to-1 {
				f.Drawing.down(e)
			} else if isReason {
				f.Drawing.around(e)
			}
		}
	}
	return f
}

// stepBox shows a literal beside the clause that gives it. No literal is a conflict.
func (w wording) stepBox(step certificate.Pair) box {
	b := box{Text: "✗ conflict", Style: bad, Detail: []string{"conflict"}}
	if step.Literal != 0 {
		c := w.literalChip(step.Literal)
		b = box{Text: c.Text, Style: c.Style, Detail: []string{c.Detail}}
	}
	if step.Clause != 0 {
		b.Aside = w.source(step.Clause) + ": " + w.disjunction(w.clause(step.Clause), sentenceRoom)
		b.Detail = append(b.Detail, "by "+w.source(step.Clause))
	}
	return b
}

func endOf(chain certificate.Chain) cnf.Literal {
	if len(chain.Links) == 0 {
		return chain.From
	}
	return chain.Links[len(chain.Links)-1].Literal
}

// chainFigures draws two chains that go there and back as one cycle, and others
// one by one.
func (w wording) chainFigures(chains []certificate.Chain) (figures []figure) {
	if len(chains) == 2 && len(chains[1].Links) > 0 && endOf(chains[0]) == chains[1].From && endOf(chains[1]) == chains[0].From {
		return []figure{w.cycleFigure(chains[0], chains[1])}
	}
	for _, chain := range head(chains, mostRows) {
		f := figure{
			Title:   fmt.Sprintf("From %s to %s", w.label(chain.From), w.label(endOf(chain))),
			Caption: words.Count(len(chain.Links), "link") + ". " + w.linkMeaning(chain),
			Drawing: drawLadder(append([]box{w.stepBox(certificate.Pair{Literal: chain.From})}, w.linkBoxes(chain, mostRows)...), margin),
		}
		figures = append(figures, f)
	}
	if len(chains) > mostRows {
		figures[mostRows-1].Cut = firstOf(mostRows, len(chains), "chain")
	}
	return figures
}

func (w wording) cycleFigure(there, back certificate.Chain) figure {
	outward, homeward := w.linkBoxes(there, mostRows/2), w.linkBoxes(back, mostRows/2)
	last := len(homeward) - 1
	boxes := slices.Concat(homeward[last:], outward, homeward[:last])
	boxes[0].Style, boxes[len(outward)].Style = chosen, chosen
	d := drawLadder(boxes, arcRoom)
	d.around(edge{From: len(boxes) - 1, To: 0, Style: ordinary, Arrow: true})
	return figure{
		Title:   fmt.Sprintf("From %s to %s and back", w.label(there.From), w.label(back.From)),
		Caption: fmt.Sprintf("A cycle of %s. %s", words.Count(len(there.Links)+len(back.Links), "link"), w.linkMeaning(back)),
		Drawing: d,
	}
}

// linkMeaning tells the two sorts of chain apart by the first link's clause.
func (w wording) linkMeaning(chain certificate.Chain) string {
	if len(chain.Links) > 0 && slices.Contains(w.clause(chain.Links[0].Clause), chain.From) {
		return "A link from a to ¬b means that the clause beside ¬b contains both a and b."
	}
	return "Each literal implies the next one. The clause that says so stands beside the implied literal."
}

// linkBoxes keeps both ends of a long chain.
func (w wording) linkBoxes(chain certificate.Chain, most int) []box {
	if len(chain.Links) <= most+1 {
		return each(chain.Links, w.stepBox)
	}
	hidden := fmt.Sprint(len(chain.Links)-most, " links not drawn")
	return slices.Concat(each(chain.Links[:most/2], w.stepBox),
		[]box{{Text: "⋮", Aside: hidden, Detail: []string{hidden}, Style: faint}},
		each(chain.Links[len(chain.Links)-most/2:], w.stepBox))
}

func drawLadder(boxes []box, x int) *drawing {
	d := new(drawing)
	d.column(boxes, x, margin, ladderPitch)
	for index := 1; index < len(boxes); index++ {
		d.down(edge{From: index - 1, To: index, Style: ordinary, Arrow: true})
	}
	return d
}
