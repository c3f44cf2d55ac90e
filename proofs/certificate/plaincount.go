package certificate

import "github.com/satcert/satcert/proofs/cnf"

// plainCount is the memory that the fast path reuses for the lines of a count.
type plainCount struct {
	line  CountLine
	parts int
	ids   []PartID
}

// countLine is the fast path for the lines of a count. It takes the commonest fields in
// the order of CountLine, in any combination: the checker judges that.
func (p *plainParser) countLine() *CountLine {
	p.count = plainCount{ids: p.count.ids[:0]}
	line := &p.count.line
	opening := "{"
	has := func(field string) bool {
		isNext := len(p.text) > len(field) && p.text[0] == opening[0] && string(p.text[1:1+len(field)]) == field
		if isNext {
			p.text, opening = p.text[1+len(field):], ","
		}
		return isNext
	}
	if has(`"lemma":`) {
		line.Lemma = numberList(p, &p.literals)
		p.expect(`,"id":`)
		line.ID = cnf.ClauseID(p.number())
	}
	if has(`"forget":`) {
		line.Forget = numberList(p, &p.hints)
	}
	if has(`"keep":`) {
		line.Keep = numberList(p, &p.hints)
	}
	if has(`"drop":`) {
		line.Drop = cnf.ClauseID(p.number())
	}
	if has(`"hints":`) {
		line.Hints = numberList(p, &p.hints)
	}
	if has(`"eliminate":`) {
		line.Eliminate = cnf.Variable(p.number())
		p.expect(`,"clauses":`)
		line.Clauses = numberList(p, &p.hints)
	}
	if has(`"resolvents":`) {
		line.Resolvents = numberList(p, &p.hints)
	}
	if has(`"force":`) {
		line.Force = numberList(p, &p.hints)
	}
	if has(`"autarky":`) {
		line.Autarky = numberList(p, &p.literals)
	}
	if has(`"conflict":`) {
		line.Conflict = cnf.ClauseID(p.number())
	}
	if has(`"parts":`) {
		line.Parts = &p.count.parts
		if !p.accept(`0`) {
			p.count.parts = int(p.number())
		}
	}
	if has(`"reuse":`) {
		line.Reuse = numberList(p, &p.count.ids)
	}
	if has(`"part":`) {
		line.Part = cnf.Variable(p.number())
	}
	if has(`"split":`) {
		line.Split = cnf.Literal(p.number())
	}
	if has(`"extension":`) {
		line.Extension = numberList(p, &p.literals)
	}
	if has(`"as":`) {
		line.As = PartID(p.number())
	}
	p.failed = p.failed || opening == "{"
	return line
}
