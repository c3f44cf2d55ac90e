package certificate

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
)

// Assumptions are literals in decimal with commas between, as in "-3,5". They are a
// string so that headers can be compared, and so that a user can pass them on.
type Assumptions string

func writeAssumptions(literals []cnf.Literal) Assumptions {
	numbers := make([]string, len(literals))
	for index, l := range literals {
		numbers[index] = strconv.Itoa(int(l))
	}
	return Assumptions(strings.Join(numbers, ","))
}

// Literals reads the list, in which a number has no plus sign and no leading zero.
func (a Assumptions) Literals() (literals []cnf.Literal, err error) {
	if a == "" {
		return nil, nil
	}
	for text := range strings.SplitSeq(string(a), ",") {
		number, err := strconv.ParseInt(text, 10, 32)
		if err != nil || text != strconv.FormatInt(number, 10) {
			return nil, fmt.Errorf("the assumption %.40q is not a literal", text)
		}
		literals = append(literals, cnf.Literal(number))
	}
	return literals, nil
}
