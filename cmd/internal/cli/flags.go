package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/formats/names"
)

// Flags are the common flags. Refusal says which commands do not take one. A flag that changes what
// a certificate must be about has the tag question:"", so that an archive records it.
type Flags struct {
	Assume       Lists            `question:"" placeholder:"LITERALS" group:"Common flags" help:"Set these variables before the question is asked. Give names or numbers, separated by commas, with - or ! before the false ones, as in Lamp,-3. Give the same flag to verify the certificate."`
	Show         Lists            `question:"" placeholder:"VARIABLES" group:"Common flags" help:"Consider only these variables, so that models which differ only in others count as one. Give names, numbers, or patterns with *. Give the same flag to verify the certificate."`
	Hide         Lists            `question:"" placeholder:"VARIABLES" group:"Common flags" help:"Leave these variables out. This is the opposite of --show, and is written in the same way."`
	HideHelpers  bool             `question:"" group:"Common flags" help:"Leave out the variables that a DIMACS file marks as helpers, which a tool added when it translated constraints into clauses."`
	HideMarked   Marks            `question:"" placeholder:"MARKS" group:"Common flags" help:"Leave out the variables with these marks: abstract, for abstract features; hidden, for hidden features and all below them; unnamed, for those with no name in a DIMACS file that names others."`
	InputFormat  InputFormat      `question:"" placeholder:"FORMAT" group:"Common flags" help:"Read the formula as dimacs, uvl, featureide, boole, gcnf or wcnf (default: detect the format from the file's name or content)."`
	Subformulas  bool             `question:"" group:"Common flags" help:"Translate the formula so that mus can look inside its rules, and say whether each of their parts (or-subformulas) is needed for the contradiction. Give the same flag to verify the certificate."`
	Archive      string           `placeholder:"DIR" predictor:"file" group:"Common flags" help:"Keep the inputs, the flags, the certificate and the answer in this folder, which satcert-verify DIR then checks. Many runs can share one folder."`
	Timeout      Duration         `placeholder:"TIME" group:"Common flags" help:"Stop after this long, as in 90, 90s or 2h. What is proved by then is kept, and the exit code is 3."`
	Strict       bool             `group:"Common flags" help:"Turn warnings about an input into errors."`
	Quiet        bool             `short:"q" group:"Common flags" help:"Print no notes and no progress. Warnings and errors still show."`
	MaxVariables Amount           `placeholder:"N" group:"Common flags" help:"Accept formulas with up to this many variables (default: 2 million, or as many as the file has numbers if that is more)."`
	MaxUnpacked  Amount           `placeholder:"BYTES" group:"Common flags" help:"Let a compressed file unpack to this size, as in 50G (default: 1 GiB plus a multiple of its compressed size)."`
	Version      kong.VersionFlag `group:"Common flags" help:"Print the version."`
}

// Marks are the values of --hide-marked.
type Marks []names.Mark

// Decode takes one or more, with commas between.
func (m *Marks) Decode(context *kong.DecodeContext) error {
	var list string
	if err := context.Scan.PopValueInto("string", &list); err != nil {
		return err
	}
	marks, err := names.ParseMarks(list)
	*m = append(*m, marks...)
	return err
}

// An InputFormat is the name of one.
type InputFormat string

// UnmarshalText reads the flag's value.
func (f *InputFormat) UnmarshalText(text []byte) error {
	*f = InputFormat(text)
	return formulas.CheckFormat(string(text))
}

// A Duration is a time with a unit, or a number of seconds.
type Duration time.Duration

// UnmarshalText reads the flag's value.
func (d *Duration) UnmarshalText(text []byte) error {
	duration, err := time.ParseDuration(string(text))
	if err != nil {
		duration, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || duration < 0 {
		return fmt.Errorf("%q is not a time such as 90, 90s or 2h", text)
	}
	*d = Duration(duration)
	return nil
}

// An Amount is a whole number, with an optional suffix k, M, G or T for a power
// of a thousand.
type Amount int64

// UnmarshalText reads the flag's value.
func (a *Amount) UnmarshalText(text []byte) error {
	digits, scale := string(text), int64(1)
	for index, suffix := range []string{"K", "M", "G", "T"} {
		if rest, found := strings.CutSuffix(strings.ToUpper(string(text)), suffix); found {
			digits, scale = rest, int64(math.Pow10(3*index+3))
		}
	}
	number, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || number < 0 || number > math.MaxInt64/scale {
		return fmt.Errorf("%q is not a whole number from 0 to 2^63-1, such as 5000 or 5k", text)
	}
	*a = Amount(number * scale)
	return nil
}
