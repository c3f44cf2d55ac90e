package base

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Increases reports whether each number is larger than the one before.
func Increases[Number ~int32](numbers []Number) bool {
	for index := 1; index < len(numbers); index++ {
		if numbers[index] <= numbers[index-1] {
			return false
		}
	}
	return true
}

// A PowerSum is a sum of powers of two, as how many there are of each exponent.
// Adding one costs nothing however large it is.
type PowerSum map[int]int64

// Total returns the sum.
func (p PowerSum) Total() *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for exponent, count := range p {
		term.Lsh(big.NewInt(count), uint(exponent))
		sum.Add(sum, term)
	}
	return sum
}

// IsCount compares as text, so that a long claim is never parsed.
func IsCount(claimed certificate.Decimal, actual *big.Int) error {
	if text := actual.String(); text != string(claimed) {
		return fmt.Errorf("the number of models is %s, not %q", Abridge(text), Abridge(claimed))
	}
	return nil
}

// mostDigits bounds a weight or a factor, as parsing takes quadratic time.
const mostDigits = 20_000

// Positive reads a positive integer in its one spelling.
func Positive(text certificate.Decimal) (*big.Int, error) {
	if len(text) > mostDigits {
		return nil, fmt.Errorf("a number has more than the limit of %d digits", mostDigits)
	}
	if text == "" || text[0] == '0' || strings.Trim(string(text), "0123456789") != "" {
		return nil, fmt.Errorf("%q is not a positive integer", Abridge(text))
	}
	number, _ := new(big.Int).SetString(string(text), 10)
	return number, nil
}

// Weight adds up what the literals weigh.
func Weight(clause []cnf.Literal, weigh func(cnf.Literal) int) (sum int) {
	for _, l := range clause {
		sum += weigh(l)
	}
	return sum
}

// CountLiterals counts the literals that pass the test.
func CountLiterals(clause []cnf.Literal, counts func(cnf.Literal) bool) int {
	return Weight(clause, func(l cnf.Literal) int { return OneIf(counts(l)) })
}

// OneIf returns 1 or 0, and compiles to no branch.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Abridge shortens a long number for a message. It keeps both ends and gives the
// length, as a wrong number often differs from the right one in just one of these.
func Abridge[Text ~string](number Text) string {
	const end = 30
	if len(number) <= 2*end {
		return string(number)
	}
	return fmt.Sprintf("%s...%s (%d characters)", number[:end], number[len(number)-end:], len(number))
}
