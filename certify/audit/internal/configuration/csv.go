package configuration

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/running/lazy"
)

var (
	csvName = lazy.Regexp(`(?i)\.csv(conf)?(\.\w+)?$`)
	// csvSign finds a row with a truth value. Its group is the separator, which spreadsheets vary.
	csvSign = lazy.Regexp(`(?im)^[^#\n].*?([,;\t]) *"?(?:true|false|0|1)"?[ ,;\t]*$`)
)

var truthValues = map[string]bool{"true": true, "1": true, "false": false, "0": false}

// readCSV reads flamapy's csvconf, in which a row is a name and its value. A name alone is
// selected, as in flamapy's first reader. A feature that is absent is left open.
func (p *parser) readCSV(text string) error {
	rows := csv.NewReader(strings.NewReader(text))
	rows.FieldsPerRecord = -1
	if sign := csvSign().FindStringSubmatch(text); sign != nil {
		rows.Comma = rune(sign[1][0])
	}
	rows.TrimLeadingSpace = rows.Comma != '\t'
	for {
		row, err := rows.Read()
		if err == io.EOF {
			return nil
		} else if fault, isFault := errors.AsType[*csv.ParseError](err); isFault {
			return p.defect(fault.Line, "this is not CSV: %v", fault.Err)
		}
		line, _ := rows.FieldPos(0)
		if err := p.readRow(row, line); err != nil {
			return err
		}
	}
}

func (p *parser) readRow(row []string, line int) error {
	isFilled := func(cell string) bool { return strings.TrimSpace(cell) != "" }
	if !slices.ContainsFunc(row, isFilled) || line == 1 && row[0] == "sep=" {
		return nil // spreadsheets write such rows
	}
	at := Mention{strings.TrimSpace(row[0]), line}
	if len(row) == 1 {
		return p.choose(at, true)
	}
	isSelected, isTruthValue := truthValues[strings.ToLower(strings.TrimSpace(row[1]))]
	if !isTruthValue || at.Name == "" || slices.ContainsFunc(row[2:], isFilled) {
		return p.defect(line, "a row holds a feature's name and then True or False, and the file has no header; this row is %.200q", strings.Join(row, ","))
	}
	return p.choose(at, isSelected)
}
