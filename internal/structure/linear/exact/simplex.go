package exact

import (
	"math"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// An equation says that the sum of its coefficients times their unknowns is zero.
// The coefficient of its basic unknown, which no other equation holds, is negative.
type equation struct {
	basic        int32
	unknowns     []int32 // increasing
	coefficients Vector
}

// A tableau relates the weights x, which are numbered first, the row sums s = Ax,
// and last their total, which the last equation gives.
type tableau struct {
	weights   int32
	equations []*equation
	budget    *budget.Budget
}

// Simplex decides Stiemke's alternative with no rounding at all. It returns either
// weights x ≠ 0 with Ax ≥ 0, or multipliers y > 0 with yᵀA = 0; in that case A has
// full column rank. It is slow, and for matrices that defeat floating point.
func Simplex(m *sparse.Matrix, b *budget.Budget) (weights, multipliers Vector, err error) {
	if err := b.Spend(100 * m.PassCost()); err != nil {
		return nil, nil, err
	}
	t := newTableau(m, b)
	basic := make([]bool, t.weights)
	for row := t.fewestWeights(); row != nil; row = t.fewestWeights() {
		basic[row.unknowns[0]] = true
		if err := t.pivot(row, row.unknowns[0]); err != nil {
			return nil, nil, err
		}
	}
	if free := slices.Index(basic, false); free >= 0 {
		return t.ray(int32(free)), nil, nil
	}
	// The total is maximised over a cone, so every pivot stays at the origin.
	// Bland's rule, the lowest unknown first, is what prevents a cycle.
	for {
		total := t.equations[len(t.equations)-1]
		at := slices.IndexFunc(total.unknowns, func(unknown int32) bool { return total.sign(unknown) > 0 })
		if at < 0 {
			return nil, t.multipliers(), nil
		}
		entering := total.unknowns[at]
		row := t.lowestBlocker(entering)
		if row == nil {
			return t.ray(entering), nil, nil
		}
		if err := t.pivot(row, entering); err != nil {
			return nil, nil, err
		}
	}
}

func newTableau(m *sparse.Matrix, b *budget.Budget) *tableau {
	t := &tableau{weights: int32(m.Columns.Len()), budget: b}
	for range m.Rows.Len() + 1 {
		t.equations = append(t.equations, &equation{basic: t.weights + int32(len(t.equations))})
	}
	for column := range t.weights {
		var sum int64
		for _, entry := range m.Columns.At(int(column)) {
			t.equations[entry.Index].add(column, big.NewInt(int64(entry.Sign)))
			sum += int64(entry.Sign)
		}
		t.equations[m.Rows.Len()].add(column, big.NewInt(sum))
	}
	for _, e := range t.equations {
		e.add(e.basic, big.NewInt(-1))
	}
	return t
}

func (e *equation) add(unknown int32, coefficient *big.Int) {
	if coefficient.Sign() != 0 {
		e.unknowns, e.coefficients = append(e.unknowns, unknown), append(e.coefficients, big.Int{})
		e.coefficients[len(e.coefficients)-1].Set(coefficient)
	}
}

var zero big.Int

func (e *equation) coefficient(unknown int32) *big.Int {
	if at, found := slices.BinarySearch(e.unknowns, unknown); found {
		return &e.coefficients[at]
	}
	return &zero
}

func (e *equation) sign(unknown int32) int { return e.coefficient(unknown).Sign() }

// fewestWeights returns the equation for a row sum that holds the fewest weights,
// but some, or nil. Solving that one first keeps the tableau sparse.
func (t *tableau) fewestWeights() (best *equation) {
	fewest := math.MaxInt
	for _, e := range t.equations[:len(t.equations)-1] {
		if count, _ := slices.BinarySearch(e.unknowns, t.weights); e.basic >= t.weights && 0 < count && count < fewest {
			best, fewest = e, count
		}
	}
	return best
}

// lowestBlocker returns the lowest row sum that falls as the unknown grows, or nil.
func (t *tableau) lowestBlocker(unknown int32) (best *equation) {
	for _, e := range t.equations[:len(t.equations)-1] {
		if e.basic >= t.weights && e.sign(unknown) < 0 && (best == nil || e.basic < best.basic) {
			best = e
		}
	}
	return best
}

func (t *tableau) pivot(row *equation, entering int32) error {
	row.basic = entering
	if row.sign(entering) > 0 {
		row.coefficients.Scale(big.NewInt(-1))
	}
	rowWords := row.coefficients.Words()
	for _, e := range t.equations {
		if e == row || e.sign(entering) == 0 {
			continue
		}
		words := rowWords + e.coefficients.Words()
		if err := t.budget.Spend(int64(len(e.unknowns)+len(row.unknowns)) * (100 + 4*words + words*words/4)); err != nil {
			return err
		}
		e.substitute(row)
	}
	return t.budget.Spend(40 * int64(len(t.equations)))
}

// substitute clears the row's basic unknown from the equation.
func (e *equation) substitute(row *equation) {
	ownFactor, rowFactor := new(big.Int).Neg(row.coefficient(row.basic)), e.coefficient(row.basic)
	unknowns := slices.Concat(e.unknowns, row.unknowns)
	slices.Sort(unknowns)
	result := equation{basic: e.basic}
	var own, other big.Int
	for _, unknown := range slices.Compact(unknowns) {
		own.Mul(ownFactor, e.coefficient(unknown))
		result.add(unknown, own.Add(&own, other.Mul(rowFactor, row.coefficient(unknown))))
	}
	result.coefficients.Shorten()
	*e = result
}

// ray returns the weights when one unknown grows and the other free ones stay 0.
func (t *tableau) ray(growing int32) Vector {
	moving := slices.DeleteFunc(slices.Clone(t.equations), func(e *equation) bool {
		return e.basic >= t.weights || e.sign(growing) == 0
	})
	scale := big.NewInt(1)
	var divisor big.Int
	for _, e := range moving {
		divisor.GCD(nil, nil, scale, e.coefficient(e.basic))
		scale.Quo(scale, &divisor).Mul(scale, e.coefficient(e.basic)).Abs(scale)
	}
	weights := make(Vector, t.weights)
	if growing < t.weights {
		weights[growing].Set(scale)
	}
	for _, e := range moving {
		weight := &weights[e.basic]
		weight.Quo(scale, e.coefficient(e.basic)).Mul(weight, e.coefficient(growing)).Neg(weight)
	}
	weights.Shorten()
	return weights
}

// multipliers reads off the last equation once no coefficient in it is positive.
// With the total written out as the sum of the rows, it is -yᵀAx = 0 for every x.
func (t *tableau) multipliers() Vector {
	total := t.equations[len(t.equations)-1]
	y := make(Vector, len(t.equations)-1)
	for row := range y {
		y[row].Add(total.coefficient(total.basic), total.coefficient(t.weights+int32(row))).Neg(&y[row])
	}
	y.Shorten()
	return y
}
