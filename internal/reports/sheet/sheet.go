// Package sheet writes CSV in which a spreadsheet finds no formula and no date, whatever its locale.
package sheet

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/lazy"
)

// AppendRow appends the cells as a line. Users' text must have been through Text, and a
// number that is not whole through Fraction or Decimal.
func AppendRow(line []byte, cells ...string) []byte {
	for column, cell := range cells {
		if column > 0 {
			line = append(line, ',')
		}
		// Where the comma is the decimal mark, a semicolon parts the cells.
		if strings.ContainsAny(cell, `,;"`) || strings.TrimLeftFunc(cell, unicode.IsSpace) != cell {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		line = append(line, cell...)
	}
	return append(line, '\n')
}

// plainOperand matches text that stays no formula if the cell's closing quote follows it.
var plainOperand = lazy.Regexp(`^[-+=@*/. \w]*\w$`)

// Text puts an apostrophe before what would not be shown as text. It does so after a
// semicolon too, as a spreadsheet that parts cells there heeds no quote that opened before.
func Text(text string) string {
	pieces := strings.Split(words.Printable(text), ";")
	for place, piece := range pieces {
		isSpoiltByQuote := place > 0 && place == len(pieces)-1 && plainOperand().MatchString(piece)
		if !isSpoiltByQuote && (isFormula(piece) || isDate(piece)) {
			pieces[place] = "'" + piece
		}
	}
	return strings.Join(pieces, ";")
}

// isFormula looks past spaces and quotes, which a spreadsheet may drop.
func isFormula(text string) bool {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '"' })
	return strings.IndexAny(text, "=+-@＝＋－＠") == 0
}

// Fraction writes a number exactly. One that is short enough for a date, as 1/2 is, has both
// terms multiplied by 100,000, which leaves its value to any program that reads it.
// A negative one would be a formula, and so is marked as text.
func Fraction(number *big.Rat) string {
	const longestYear = 4
	numerator, denominator := number.Num().String(), number.Denom().String()
	switch {
	case number.IsInt():
		return numerator
	case number.Sign() < 0:
		return "'" + number.String()
	case max(len(numerator), len(denominator)) <= longestYear:
		return numerator + "00000/" + denominator + "00000"
	}
	return number.String()
}

// Decimal rounds a number to the 15 digits that a spreadsheet holds. It has a point only
// after a leading 0, as 1.5 is the first of May in some locales; that is written 15e-1.
func Decimal(number *big.Rat) string {
	const digits = 15
	value := new(big.Float).SetPrec(128).SetRat(number)
	if text := value.Text('g', digits); strings.HasPrefix(text, "0.") || !strings.Contains(text, ".") {
		return text
	}
	mantissa, power, _ := strings.Cut(value.Text('e', digits-1), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	fraction = strings.TrimRight(fraction, "0")
	exponent, _ := strconv.Atoi(power)
	return fmt.Sprintf("%s%se%d", whole, fraction, exponent-len(fraction))
}
