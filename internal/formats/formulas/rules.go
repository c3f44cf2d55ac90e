package formulas

import (
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/proofs/cnf"
)

// longestText bounds a file of rules, and likewise all that it imports. They are held in memory.
const longestText = 128 << 20

// readRules reads a format that is translated.
func readRules(input io.Reader, source logic.Source, of format, options Options) (formula *cnf.Formula, err error) {
	source.Text, err = readText(input, longestText, source.File, options.Warn)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.File, err)
	}
	model, err := of.parse(source)
	if err != nil {
		return nil, err
	}
	if limit := options.MaxVariables; limit > 0 && len(model.Names) > limit {
		return nil, fmt.Errorf("%s: %d variables are more than the limit of %d; raise it with cnf.ReadOptions.MaxVariables", source.File, len(model.Names), limit)
	}
	if options.Translate != nil {
		return options.Translate(model, of.name, source.File)
	}
	return model.Translate(of.name, source.File)
}

// Importer reads files within the folder of the model at this path.
func Importer(set *files.Set, model string) logic.Importer {
	room := longestText
	return func(path string, warn func(*cnf.Defect)) (file, text string, err error) {
		if model == files.Standard {
			return "", "", errors.New("standard input has no folder to import from; give the model's path")
		}
		input, err := set.OpenImport(model, path)
		if err != nil {
			return "", "", err
		}
		defer input.Close()
		text, err = readText(input, room, input.Name, warn)
		room -= len(text)
		return input.Name, text, err
	}
}
