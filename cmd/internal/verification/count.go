package verification

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"unicode/utf8"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/sheet"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// asksEach reports whether --csv stands for the table of a count, and not for models.
func asksEach(document certificate.Document) bool {
	header, isCount := document.(*certificate.Count)
	return isCount && header.Each
}

// Tallies is what the verifier has derived from a count, which count and verify print alike.
type Tallies struct {
	Formula *cnf.Formula
	Models  *big.Int
	Weight  *big.Rat            // or nil
	Each    []certificate.Share // or nil
}

// TalliesJSON holds the fields that Tallies adds to a report.
type TalliesJSON struct {
	Weight string      `json:"weight,omitzero"`
	Each   []shareJSON `json:"each,omitzero"`
}

type shareJSON struct {
	Variable    cnf.Variable `json:"variable"`
	Name        string       `json:"name"`
	Models      string       `json:"models"`
	Weight      string       `json:"weight,omitzero"`
	WeightShare string       `json:"weight_share,omitzero"`
}

func spell(weight *big.Rat) string {
	if weight == nil {
		return ""
	}
	return weight.RatString()
}

// JSON returns the fields.
func (t Tallies) JSON() TalliesJSON {
	t.Each = verdicts.ShownShares(t.Formula, t.Each)
	fields := TalliesJSON{Weight: spell(t.Weight)}
	if t.Each != nil {
		fields.Each = make([]shareJSON, len(t.Each))
	}
	for place, share := range t.Each {
		fields.Each[place] = shareJSON{share.Variable, t.Formula.Name(share.Variable), share.Models.String(), spell(share.Weight), spell(t.weightShare(share))}
	}
	return fields
}

// weightShare returns a variable's part of the whole weight, or nil if there is nothing to divide by.
func (t Tallies) weightShare(share certificate.Share) *big.Rat {
	if t.Weight == nil || t.Weight.Sign() == 0 {
		return nil
	}
	return new(big.Rat).Quo(share.Weight, t.Weight)
}

// WriteCSV writes a row for each variable.
func (t Tallies) WriteCSV(output io.Writer) error {
	titles := []string{"variable", "name", "models"}
	if t.Weight != nil {
		titles = append(titles, "weight", "weight_decimal", "weight_share")
	}
	text := sheet.AppendRow(nil, titles...)
	for _, share := range verdicts.ShownShares(t.Formula, t.Each) {
		cells := make([]string, len(titles))
		cells[0], cells[1], cells[2] = strconv.Itoa(int(share.Variable)), sheet.Text(t.Formula.Name(share.Variable)), share.Models.String()
		if t.Weight != nil {
			cells[3], cells[4] = sheet.Fraction(share.Weight), sheet.Decimal(share.Weight)
		}
		if part := t.weightShare(share); part != nil {
			cells[5] = sheet.Decimal(part)
		}
		text = sheet.AppendRow(text, cells...)
	}
	_, err := output.Write(text)
	return err
}

// Lines returns a heading and a line for each variable. The exact numbers come last, as
// they can be wider than a screen.
func (t Tallies) Lines() []string {
	const widestAligned = 48
	t.Each = verdicts.ShownShares(t.Formula, t.Each)
	if len(t.Each) == 0 {
		return nil
	}
	labels, width := make([]string, len(t.Each)), len("variable")
	for place, share := range t.Each {
		labels[place] = words.Literal(t.Formula, share.Variable.Literal(true))
		width = max(width, min(utf8.RuneCountInString(labels[place]), widestAligned))
	}
	row := func(label, percent, ofWeight, models, weight string) string {
		if t.Weight == nil {
			return fmt.Sprintf("%-*s  %7s  %s", width, label, percent, models)
		}
		return fmt.Sprintf("%-*s  %7s  %9s  %-*s  %s", width, label, percent, ofWeight, max(len("models"), min(t.Models.BitLen()/3+1, widestAligned)), models, weight)
	}
	lines := []string{row("variable", "true in", "of weight", "models", "weight")}
	for place, share := range t.Each {
		lines = append(lines, row(labels[place], words.Percent(share.Models, t.Models), percentOrDash(t.weightShare(share)), share.Models.String(), spell(share.Weight)))
	}
	return lines
}

// percentOrDash also takes a share outside 0 to 1, which negative weights can give.
func percentOrDash(share *big.Rat) string {
	switch {
	case share == nil:
		return "-"
	case share.Sign() < 0 || share.Num().Cmp(share.Denom()) > 0:
		return new(big.Rat).Mul(share, big.NewRat(100, 1)).FloatString(2) + "%"
	}
	return words.Percent(share.Num(), share.Denom())
}
