package certificate

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// digestOfNames hashes each named variable, its name's length and its name. It is empty
// if no variable has a name.
func digestOfNames(formula *cnf.Formula) string {
	hash := sha256.New()
	var text []byte
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if name := formula.Name(variable); name != "" {
			text = binary.LittleEndian.AppendUint32(text[:0], uint32(variable))
			text = binary.LittleEndian.AppendUint32(text, uint32(len(name)))
			text = append(text, name...)
			hash.Write(text)
		}
	}
	if text == nil {
		return ""
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// HasOtherNames reports whether the certificate was made under names, and the formula
// now has different ones. What it proves of a number then seems to be about another name.
func (i Identity) HasOtherNames(formula *cnf.Formula) bool {
	now := digestOfNames(formula)
	return i.Names != "" && now != "" && now != i.Names
}
