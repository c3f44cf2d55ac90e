package configuration

import (
	"cmp"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/running/lazy"
)

const kconfigPrefix = "CONFIG_"

var (
	kconfigSign = lazy.Regexp(`(?m)^[ \t]*(?:\w+=[ymn][ \t]*$|CONFIG_\w+=|#[ \t]*\w+ is not set)`)
	kconfigLine = lazy.Regexp(`^(?:([\w-]+)=(.*)|#\s*([\w-]+) is not set.*)$`)
	number      = lazy.Regexp(`^(?:-?\d*|(?:0[xX])?[[:xdigit:]]+)$`)
	zero        = lazy.Regexp(`^(?:0[xX])?0*$`)
	escaped     = lazy.Regexp(`\\(.)`)
)

// An option is one line of a .config. "is not set" has the value n.
type option struct {
	Mention
	value string
}

// readKconfig reads a .config. Kconfig gives an option that is absent its default, which
// the model need not record, so it is left open. Of two lines on one option the last counts.
func (p *parser) readKconfig(text string) error {
	var options []option
	lastLine := map[string]int{}
	for index, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		parts := kconfigLine().FindStringSubmatch(line)
		switch {
		case parts == nil && (line == "" || line[0] == '#'):
			continue
		case parts == nil:
			return p.defect(index+1, `a line of a .config is NAME=VALUE, "# NAME is not set" or a comment, and this is %.200q`, line)
		case parts[3] != "":
			parts[1], parts[2] = parts[3], "n"
		}
		options = append(options, option{Mention{parts[1], index + 1}, parts[2]})
		lastLine[parts[1]] = index + 1
	}
	options = slices.DeleteFunc(options, func(o option) bool { return o.Line != lastLine[o.Name] })
	respell := p.spellingOf(options)
	for _, o := range options {
		_, isOwnOption := lastLine[o.Name+"_MODULE"]
		symbol := respell(o.Name)
		if err := p.setOption(o, symbol, !isOwnOption && p.has(symbol+"_MODULE")); err != nil {
			return err
		}
	}
	return nil
}

// spellingOf returns how the model spells the file's options: as they are, without CONFIG_, or with
// it. One choice holds for the whole file, since a model may have both X and CONFIG_X.
func (p *parser) spellingOf(options []option) (best func(string) string) {
	most := -1
	for _, respell := range []func(string) string{
		func(name string) string { return name },
		func(name string) string { return strings.TrimPrefix(name, kconfigPrefix) },
		func(name string) string { return kconfigPrefix + name },
	} {
		known := 0
		for _, o := range options {
			if symbol := respell(o.Name); p.has(symbol) || p.has(symbol+"=n") {
				known++
			}
		}
		if known > most {
			best, most = respell, known
		}
	}
	return best
}

// setOption follows KConfigReader, whose models have X for X=y and X_MODULE for X=m, and a variable
// X=VALUE for some values of a string or a number. Other models have only X, which says that the option is on.
func (p *parser) setOption(o option, symbol string, hasModule bool) error {
	set := func(suffix string, isSelected bool) error {
		return p.choose(Mention{symbol + suffix, o.Line}, isSelected)
	}
	value, isString := o.value, len(o.value) > 1 && o.value[0] == '"' && strings.HasSuffix(o.value, `"`)
	if isString {
		value = escaped().ReplaceAllString(value[1:len(value)-1], "$1")
	}
	switch isTristate := !isString && slices.Contains([]string{"y", "m", "n"}, value); {
	case !isTristate && !isString && !number().MatchString(value):
		return p.defect(o.Line, "a value is y, m, n, a number or a string in double quotes, and this is %.60q", value)
	case isTristate && hasModule && p.has(symbol):
		return cmp.Or(set("", value == "y"), set("_MODULE", value == "m"))
	case isTristate && p.has(symbol):
		if value == "m" {
			p.Inexact = append(p.Inexact, o.Mention)
		}
		return set("", value != "n")
	case p.has(symbol+"="+value) && (isTristate || value != "n"):
		return set("="+value, true)
	case !isTristate && p.has(symbol+"=n"):
		p.Inexact = append(p.Inexact, o.Mention)
		return set("=n", false)
	case !isTristate && p.has(symbol):
		p.Inexact = append(p.Inexact, o.Mention)
		if zero().MatchString(value) {
			return nil // models differ on whether this counts as on
		}
		return set("", true)
	case isTristate && value != "n":
		p.UnknownSelected = append(p.UnknownSelected, o.Mention)
	default:
		p.UnknownOthers = append(p.UnknownOthers, o.Mention)
	}
	return nil
}
