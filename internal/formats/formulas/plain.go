package formulas

import (
	"io"

	"github.com/satcert/satcert/proofs/cnf"
)

// PlainText decodes a file that goes with a formula as a file of rules is decoded, so that the
// names in both agree. If the code page is in doubt, the names that it spoils are unknown ones.
func PlainText(input io.Reader, file string) (string, error) {
	return readText(input, longestText, file, func(*cnf.Defect) {})
}
