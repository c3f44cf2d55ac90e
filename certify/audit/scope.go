package audit

import (
	"context"
	"math/big"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/cubeset"
	"github.com/satcert/satcert/certify/audit/internal/modelset"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// A scope is a reading of a list: the variables that tell its models apart. It holds
// the lines, cut down to those variables.
type scope struct {
	projection []cnf.Variable // nil for all variables
	variables  []cnf.Variable
	places     []int32 // by variable: its place in variables, or -1

	// Lines that assign every variable are hashed, and the others are kept as cubes.
	models    modelset.Set
	cubes     cubeset.Set
	cubesOpen map[int]int64 // how many cubes leave so many variables open

	key   modelset.Key
	shown []cnf.Literal
}

func newScope(formula *cnf.Formula, projection []cnf.Variable) *scope {
	s := &scope{projection: projection, variables: lists.Shown(formula.Variables(), projection), places: make([]int32, formula.Variables()+1), cubesOpen: map[int]int64{}}
	for variable := range s.places {
		s.places[variable] = -1
	}
	for place, variable := range s.variables {
		s.places[variable] = int32(place)
	}
	s.key = modelset.NewKey(len(s.variables))
	return s
}

func (s *scope) hides(l cnf.Literal) bool { return s.places[l.Variable()] < 0 }

// cut returns the literals on the scope's variables. They are valid until the next call.
func (s *scope) cut(literals []cnf.Literal) []cnf.Literal {
	if s.projection == nil {
		return literals
	}
	s.shown = s.shown[:0]
	for _, l := range literals {
		if !s.hides(l) {
			s.shown = append(s.shown, l)
		}
	}
	return s.shown
}

// load makes key the assignment in which these literals are true and all else is false.
func (s *scope) load(shown []cnf.Literal) {
	clear(s.key)
	for _, l := range shown {
		if l > 0 {
			s.key.Flip(int(s.places[l]))
		}
	}
}

func (s *scope) literalsOf(key modelset.Key) []cnf.Literal {
	literals := make([]cnf.Literal, len(s.variables))
	for place, variable := range s.variables {
		literals[place] = variable.Literal(key.Get(place))
	}
	return literals
}

// add keeps a line. It notices only a repeat of a whole model: see overlap.
func (s *scope) add(literals []cnf.Literal, line int) (*cubeset.Overlap, error) {
	shown := s.cut(literals)
	if open := len(s.variables) - len(shown); open > 0 {
		s.cubes.Add(shown, line)
		s.cubesOpen[open]++
		return nil, nil
	}
	s.load(shown)
	earlier, err := s.models.Add(s.key, line)
	if earlier == 0 {
		return nil, err
	}
	return &cubeset.Overlap{Earlier: earlier, Later: line, Shared: s.literalsOf(s.key)}, nil
}

// overlap returns a cube and another line that share a model, or nil. The whole
// models are compared a batch at a time, since they need not fit in memory.
func (s *scope) overlap(ctx context.Context) (*cubeset.Overlap, error) {
	const literalsInBatch = 1 << 23
	cubes := s.cubes.Len()
	found, err := s.cubes.Overlap(ctx)
	if found != nil || err != nil || cubes == 0 {
		return found, err
	}
	left, batch := s.models.Len(), literalsInBatch/len(s.variables)+1
	err = s.models.Each(len(s.key), func(key modelset.Key, line int) (err error) {
		s.cubes.Add(s.literalsOf(key), line)
		left--
		if left%batch != 0 {
			return nil
		}
		found, err = s.cubes.OverlapAcross(ctx, cubes)
		s.cubes.Truncate(cubes)
		if found != nil {
			return errFound
		}
		return err
	})
	if found != nil {
		return found, nil
	}
	return nil, err
}

// size returns the number of models that the lines stand for, if no two overlap.
func (s *scope) size() *big.Int {
	total := sumOfPowers(s.cubesOpen)
	return total.Add(total, big.NewInt(int64(s.models.Len())))
}

// sumOfPowers returns the models of so many cubes for each number of open variables.
func sumOfPowers(cubesOpen map[int]int64) *big.Int {
	total := new(big.Int)
	for open, cubes := range cubesOpen {
		total.Add(total, new(big.Int).Lsh(big.NewInt(cubes), uint(open)))
	}
	return total
}

// lines returns the literals of every line, each in a slice of its own.
func (s *scope) lines() ([][]cnf.Literal, error) {
	lines := slices.Collect(s.cubes.All())
	err := s.models.Each(len(s.key), func(key modelset.Key, _ int) error {
		lines = append(lines, s.literalsOf(key))
		return nil
	})
	return lines, err
}
