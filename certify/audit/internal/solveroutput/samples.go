package solveroutput

import (
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/running/lazy"
)

// Most samplers print plain models. The two forms here are printed by samplers alone.

var spurSample = lazy.Regexp(`^\d+,([01*]*)$`)

// readSPURSample reads a line such as "3,10*0": how often it was drawn, and a value for each variable.
func (r *reader) readSPURSample() error {
	line := strings.Join(r.words(), " ")
	parts := spurSample().FindStringSubmatch(line)
	if parts == nil {
		return r.Defect("%.40q is not one of SPUR's samples", line)
	}
	sample := Model{Line: r.Line(), IsSample: true}
	if r.AtEnd() {
		sample.Ending = Torn
	}
	for index, value := range parts[1] {
		if value == '1' {
			sample.Literals = append(sample.Literals, int64(index+1))
		} else if value == '0' {
			sample.Literals = append(sample.Literals, -int64(index+1))
		}
	}
	return r.pass(sample)
}

var uniGenSample = lazy.Regexp(`^v((?:-?[1-9]\d{0,17} )*)0:\d+$`)

// readUniGenSample reads a line of UniGen 2, such as "v1 -2 3 0:1", or else any other line.
func (r *reader) readUniGenSample(words []string) error {
	parts := uniGenSample().FindStringSubmatch(strings.Join(words, " "))
	if parts == nil {
		return r.readOtherLine(words)
	}
	sample := Model{Line: r.Line(), IsSample: true}
	for word := range strings.FieldsSeq(parts[1]) {
		number, _ := strconv.ParseInt(word, 10, 64) // the pattern allows nothing else
		sample.Literals = append(sample.Literals, number)
	}
	return r.pass(sample)
}
