package cli

import (
	"fmt"
	"reflect"
	"regexp"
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
var classesInAnyCase = kong.TypeMapper(reflect.TypeFor[certificate.ClassName](), textMapper(strings.ToLower))

// textAsTyped keeps the bytes of a file's name that are not UTF-8, which the parser would replace.
var textAsTyped = kong.KindMapper(reflect.String, textMapper(func(typed string) string { return typed }))

func textMapper(spell func(string) string) kong.MapperFunc {
	return func(context *kong.DecodeContext, target reflect.Value) error {
		token, err := context.Scan.PopValue("string")
		if err == nil {
			target.SetString(spell(fmt.Sprint(token.Value)))
		}
		return err
	}
}

// parserPhrases are those of the parser's messages that speak of its own tokens and types.
var parserPhrases = [][2]string{
	{`expected \w+ value but got "EOL" \(<EOL>\)|missing value, expecting ".*"`, "a value must follow"},
	{`expected \w+ value but got (".*") \((?:short|long) flag\)`, "a value must follow, and $1 looks like a flag"},
	{`expected a valid \d+ bit u?int but got (".*")`, "$1 is not a whole number, or is out of range"},
	{`bool value must be .* but got (".*")`, "it takes no value, or true or false, not $1"},
	{`must be one of "",`, "must be one of "},
}

// plainUsage words a mistake on the command line.
func plainUsage(err error) string {
	message := err.Error()
	for _, phrase := range parserPhrases {
		message = regexp.MustCompile(phrase[0]).ReplaceAllString(message, phrase[1])
	}
	return message
}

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
