package cli

import (
	"reflect"
	"strings"

	"github.com/alecthomas/kong"
)

// narrowed returns what to build a parser from: the common flags and the one command
// that the arguments start with, or else the whole grammar. Building the parser of
// every command takes longer than answering a small question.
func narrowed[G any](grammar *G, flags *Flags, arguments []string) (root any, command kong.Option) {
	for field, value := range reflect.ValueOf(grammar).Elem().Fields() {
		name := strings.ToLower(field.Name)
		if _, isCommand := field.Tag.Lookup("cmd"); isCommand && len(arguments) > 0 && arguments[0] == name {
			return flags, kong.DynamicCommand(name, field.Tag.Get("help"), "", value.Addr().Interface())
		}
	}
	return grammar, kong.Vars{}
}
