package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/subformulas"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// An InputFormat is the name of one.
type InputFormat string

// UnmarshalText reads the flag's value.
func (f *InputFormat) UnmarshalText(text []byte) error {
	*f = InputFormat(text)
	return formulas.CheckFormat(string(text))
}

// The commands by what they do with a formula.
var (
	// projecting commands follow the file's projection, and reporting ones only --show and --hide.
	projecting = []string{"count", "enumerate", "sample", "verify", "satcert-verify", "explain", "audit", "convert", "diff"}
	reporting  = []string{"backbone", "solve", "lint"}
	// listing commands give answers in which helper variables show or count.
	listing = []string{"count", "enumerate", "sample", "backbone"}
	// takingSoftClauses are those that find cores, or check or keep what was found.
	takingSoftClauses = []string{"mus", "lint", "verify", "satcert-verify", "explain", "golden", "convert"}
	takingSubformulas = []string{"mus", "classify", "verify", "satcert-verify", "explain", "convert"}
)

// Refusal says why a command does not take a common flag, and is nil if it does.
func Refusal(command *kong.Node, flag string) error {
	switch flag {
	case "assume", "input-format":
		if !ReadsFormula(command) {
			return fmt.Errorf("--%s goes with a formula, and %s is not given one", flag, command.Name)
		}
	case "subformulas":
		if !slices.Contains(takingSubformulas, command.Name) {
			return fmt.Errorf("--subformulas is for mus and its certificates, and has no meaning for %s", command.Name)
		}
	case "show", "hide", "hide-helpers":
		if !slices.Contains(projecting, command.Name) && !slices.Contains(reporting, command.Name) {
			return fmt.Errorf("--%s chooses the variables of models and counts, and has no meaning for %s", flag, command.Name)
		}
	}
	return nil
}

// refuseIdleFlags keeps a command from seeming to have taken a flag into account.
func (s *Session) refuseIdleFlags(command *kong.Node) error {
	for _, flag := range slices.Concat(command.AllFlags(false)...) {
		if err := Refusal(command, flag.Name); err != nil && s.Given(flag.Name) {
			return err
		}
	}
	for _, flag := range []string{"show", "hide", "hide-helpers"} {
		if s.Given(flag) && s.Given("no-projection") {
			return fmt.Errorf("--%s cannot go with --no-projection; --show '*' starts from all variables", flag)
		}
	}
	return nil
}

// printHelp leaves out of a command's help the common flags that it refuses.
func printHelp(options kong.HelpOptions, context *kong.Context) error {
	if command := context.Selected(); command != nil {
		for _, flag := range context.Model.Flags {
			flag.Hidden = Refusal(command, flag.Name) != nil
		}
	}
	return kong.DefaultHelpPrinter(options, context)
}

// ReadFormula reads a formula in any format, prints its warnings, and applies --assume, --show and --hide.
func (s *Session) ReadFormula(path string) (*cnf.Formula, error) {
	formula, err := s.readAssuming(path)
	if err != nil {
		return nil, err
	}
	return s.selectIn(formula, files.Name(path), nil)
}

// ReadVersions is ReadFormula for two versions. --show and --hide may name what only one of them has.
func (s *Session) ReadVersions(oldPath, newPath string) (older, newer *cnf.Formula, err error) {
	if oldPath == "-" && newPath == "-" {
		return nil, nil, errors.New("only one of the versions can come from standard input")
	}
	if older, err = s.readAssuming(oldPath); err != nil {
		return nil, nil, err
	}
	if newer, err = s.readAssuming(newPath); err != nil {
		return nil, nil, err
	}
	if older, err = s.selectIn(older, files.Name(oldPath), newer); err != nil {
		return nil, nil, err
	}
	newer, err = s.selectIn(newer, files.Name(newPath), older)
	return older, newer, err
}

func (s *Session) readAssuming(path string) (*cnf.Formula, error) {
	var refusal error
	options := formulas.Options{Format: string(s.InputFormat), MaxVariables: int(s.MaxVariables)}
	if s.Subformulas {
		options.Translate = subformulas.Translate
	}
	options.Warn = func(defect *cnf.Defect) { refusal = cmp.Or(refusal, s.WarnOfInput(defect.Error())) }
	formula, err := formulas.Read(s.Files, path, options)
	if err = cmp.Or(err, refusal); err != nil {
		return nil, err
	}
	file := files.Name(path)
	if s.Subformulas && (!formula.Layer().IsPlain() || formula.Prefix() != nil) {
		return nil, fmt.Errorf("%s: --subformulas takes a Boolean formula, a feature model or plain DIMACS, and no groups, weights, XOR lines, quantifiers or converted rules", file)
	}
	if err := cmp.Or(proofs.Supports(formula), s.reviewSoftClauses(formula, file)); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return s.assume(formula, file)
}

func (s *Session) selectIn(formula *cnf.Formula, file string, other *cnf.Formula) (*cnf.Formula, error) {
	selection := names.Selection{Show: s.Show, Hide: s.Hide, HideHelpers: s.HideHelpers, IgnoreProjection: slices.Contains(reporting, s.command), Other: other}
	formula, err := selection.Apply(formula)
	if err != nil {
		return nil, fmt.Errorf("%s: --show or --hide: %w", file, err)
	}
	s.noteHelpers(formula, file)
	s.noteIdleNames(formula, file)
	return formula, s.warnOfDirectives(formula, file)
}

// ReadPlainFormula is ReadFormula for the commands that take no quantifiers.
func (s *Session) ReadPlainFormula(path string) (*cnf.Formula, error) {
	formula, err := s.ReadFormula(path)
	if err == nil && formula.Prefix() != nil {
		return nil, fmt.Errorf("%s: the formula is quantified (QDIMACS), and only solve and mus answer questions about such a formula", files.Name(path))
	}
	return formula, err
}

// reviewSoftClauses refuses where an answer about all clauses would pass for one about MaxSAT.
func (s *Session) reviewSoftClauses(formula *cnf.Formula, file string) error {
	if formula.Layer().Format != "wcnf" || formula.Layer().IsConverted {
		return nil
	}
	if !slices.Contains(takingSoftClauses, s.command) {
		return fmt.Errorf("this is a WCNF (MaxSAT) file, and %s knows no soft clauses; satcert mus finds its cores, and satcert convert makes every clause hard", s.command)
	}
	s.Note(file + ": the weights are ignored, but for telling hard clauses from soft ones")
	return nil
}

func (s *Session) noteHelpers(formula *cnf.Formula, file string) {
	marked, shown := formula.Layer().Marked, formula.Layer().Shown
	if s.HideHelpers && len(marked) == 0 && formula.Layer().IsPlain() {
		s.Note(file + ": --hide-helpers hides nothing, as no variable is marked as a helper; --hide takes patterns such as 'aux*'")
	}
	if slices.Contains(projecting, s.command) && !s.Given("no-projection") {
		shown, _ = formula.Projection()
	}
	helpers := len(marked)
	if shown != nil {
		helpers = len(slices.DeleteFunc(slices.Clone(shown), func(variable cnf.Variable) bool { return !marked[variable] }))
	}
	if helpers > 0 && slices.Contains(listing, s.command) {
		s.Note(fmt.Sprintf("%s: the answer includes %s; --hide-helpers leaves helpers out", file, words.Count(helpers, "helper variable")))
	}
}

// noteIdleNames speaks only of single words, as "c 2024 by the authors" is no name.
func (s *Session) noteIdleNames(formula *cnf.Formula, file string) {
	var idle []string
	for name, literals := range formula.Layer().Aliases {
		if !formula.HasLiteral(cnf.Literal(literals[0])) && !strings.Contains(name, " ") && len(formula.Layer().Names) > 0 {
			idle = append(idle, fmt.Sprintf("%d (%s)", literals[0], name))
		}
	}
	if idle != nil {
		s.Note(fmt.Sprintf("%s: the comments name %s that the formula lacks, such as %s", file, words.Count(len(idle), "variable"), slices.Min(idle)))
	}
}
