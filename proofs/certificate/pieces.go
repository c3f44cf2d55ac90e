package certificate

import "github.com/satcert/satcert/proofs/cnf"

// A Piece is the models that agree with a cube, and the index of the shard that counts them.
type Piece struct {
	Cube  []cnf.Literal `json:"cube"`
	Shard int           `json:"shard"`
}

// Counted returns the formula that the lines are about. For a shard, that has one more
// clause for each piece of another shard, in order, which rules the piece out.
func (c *Count) Counted(formula *cnf.Formula) (*cnf.Formula, error) {
	if c.Shard == nil {
		return formula, nil
	}
	clauses := make([][]cnf.Literal, formula.Clauses())
	for index := range clauses {
		clauses[index] = []cnf.Literal{1, -1} // a tautology keeps its ID
	}
	for id, clause := range formula.All() {
		clauses[id-1] = clause
	}
	for _, piece := range c.Pieces {
		if piece.Shard == c.Shard.Index {
			continue
		}
		clause := make([]cnf.Literal, len(piece.Cube))
		for index, l := range piece.Cube {
			clause[index] = -l
		}
		clauses = append(clauses, clause)
	}
	return cnf.New(formula.Variables(), clauses)
}
