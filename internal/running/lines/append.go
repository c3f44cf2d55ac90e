package lines

import (
	"strconv"

	"github.com/satcert/satcert/proofs/cnf"
)

// AppendNumber appends a number. Most are short, and quicker without strconv.
func AppendNumber[T ~int32 | int](text []byte, number T) []byte {
	if number < 0 {
		text, number = append(text, '-'), -number
	}
	switch {
	case number < 10:
		return append(text, '0'+byte(number))
	case number < 100:
		return append(text, '0'+byte(number/10), '0'+byte(number%10))
	case number < 1000:
		return append(text, '0'+byte(number/100), '0'+byte(number/10%10), '0'+byte(number%10))
	}
	return strconv.AppendInt(text, int64(number), 10)
}

// AppendList appends an array of numbers.
func AppendList[T ~int32](text []byte, numbers []T) []byte {
	text = append(text, '[')
	for index, number := range numbers {
		if index > 0 {
			text = append(text, ',')
		}
		text = AppendNumber(text, number)
	}
	return append(text, ']')
}

// AppendLemma appends a lemma's object, but for its closing brace.
func AppendLemma(text []byte, id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) []byte {
	text = AppendList(append(text, `{"lemma":`...), literals)
	text = AppendNumber(append(text, `,"id":`...), id)
	return AppendList(append(text, `,"hints":`...), hints)
}
