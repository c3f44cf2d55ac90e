package cli

import (
	"reflect"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/proofs/certificate"
)

// ClassName returns a name as certificates spell it, whatever case it was typed in.
func ClassName(typed string) certificate.ClassName {
	return certificate.ClassName(strings.ToLower(typed))
}

// classesInAnyCase applies ClassName to every flag that takes classes.
var classesInAnyCase = kong.TypeMapper(reflect.TypeFor[certificate.ClassName](), kong.MapperFunc(func(context *kong.DecodeContext, target reflect.Value) error {
	var typed string
	err := context.Scan.PopValueInto("class", &typed)
	target.SetString(string(ClassName(typed)))
	return err
}))

// locateArguments lets the files and folders that a command is given have backslashes.
// It comes before the command, which may look at their directories or walk them.
func locateArguments(command *kong.Node) {
	for _, argument := range command.Positional {
		switch target := argument.Target.Addr().Interface().(type) {
		case *string:
			*target = files.Locate(*target)
		case *[]string:
			for index, path := range *target {
				(*target)[index] = files.Locate(path)
			}
		}
	}
}
