package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/subformulas"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// ReadFormula reads a formula in any format, prints its warnings, and applies --assume, --show and --hide.
func (s *Session) ReadFormula(path string) (*cnf.Formula, error) {
	formula, err := s.readAndAdmit(path)
	if err != nil {
		return nil, err
	}
	return s.applyFlags(formula, path, nil)
}

// ReadPlainFormula is ReadFormula for the commands that take no quantifiers.
func (s *Session) ReadPlainFormula(path string) (*cnf.Formula, error) {
	formula, err := s.ReadFormula(path)
	if err == nil && formula.Prefix() != nil {
		return nil, fmt.Errorf("%s: the formula is quantified (QDIMACS), and only solve and mus answer questions about such a formula", files.Name(path))
	}
	return formula, err
}

// ReadVersions is ReadFormula for two versions. --show and --hide may name what only one of them has.
// The old version takes its new names first, so that the other flags mean one feature in both.
func (s *Session) ReadVersions(oldPath, newPath string, renames []string) (older, newer *cnf.Formula, renamed names.Renamings, err error) {
	if oldPath == files.Standard && newPath == files.Standard {
		return nil, nil, nil, errors.New("only one of the versions can come from standard input")
	}
	if older, err = s.readAndAdmit(oldPath); err != nil {
		return nil, nil, nil, err
	}
	if newer, err = s.readAndAdmit(newPath); err != nil {
		return nil, nil, nil, err
	}
	if renamed, err = names.ParseRenamings(older, newer, renames); err != nil {
		return nil, nil, nil, fmt.Errorf("--rename: %w", err)
	}
	if older, err = s.applyFlags(renamed.Apply(older), oldPath, newer); err != nil {
		return nil, nil, nil, err
	}
	newer, err = s.applyFlags(newer, newPath, older)
	return older, newer, renamed, err
}

// Selection returns the variables that the flags choose, as this command means them.
func (s *Session) Selection() names.Selection {
	return names.Selection{Show: s.Show, Hide: s.Hide, HideHelpers: s.HideHelpers, HideMarked: s.HideMarked, IgnoreProjection: s.can.Variables == Reported}
}

func (s *Session) readAndAdmit(path string) (*cnf.Formula, error) {
	formula, err := s.read(path)
	if err != nil {
		return nil, err
	}
	file := files.Name(path)
	if err := s.admit(formula, file); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return formula, nil
}

// read reads the file, and prints the reader's warnings. Under --strict the first of them is the error.
func (s *Session) read(path string) (*cnf.Formula, error) {
	var firstWarning error
	options := formulas.Options{Format: string(s.InputFormat), MaxVariables: int(s.MaxVariables)}
	options.Warn = func(defect *cnf.Defect) { firstWarning = cmp.Or(firstWarning, s.WarnOfInput(defect.Error())) }
	if s.Subformulas {
		options.Translate = subformulas.Translate
	}
	formula, err := formulas.Read(s.Files, path, options)
	return formula, cmp.Or(err, firstWarning)
}

// admit refuses a formula of a sort that the command has no true answer for.
func (s *Session) admit(formula *cnf.Formula, file string) error {
	layer := formula.Layer()
	if s.Subformulas && (!layer.IsPlain() || formula.Prefix() != nil) {
		return errors.New("--subformulas takes a Boolean formula, a feature model or plain DIMACS, and no groups, weights, XOR lines, quantifiers or converted rules")
	}
	hasSoftClauses := layer.Traits().HasSoftClauses && !layer.IsConverted
	if hasSoftClauses && !s.can.TakesSoftClauses {
		return fmt.Errorf("this is a WCNF (MaxSAT) file, and %s knows no soft clauses; satcert mus finds its cores, and satcert convert makes every clause hard", s.command)
	}
	if hasSoftClauses {
		s.Note(file + ": the weights are ignored, but for telling hard clauses from soft ones")
	}
	return proofs.Supports(formula)
}

// applyFlags adds the assumptions and chooses the variables. The other version is nil if there is none.
func (s *Session) applyFlags(formula *cnf.Formula, path string, other *cnf.Formula) (*cnf.Formula, error) {
	file := files.Name(path)
	formula, err := s.assume(formula, file)
	if err != nil {
		return nil, err
	}
	selection := s.Selection()
	selection.Other = other
	if formula, err = selection.Apply(formula); err != nil {
		return nil, fmt.Errorf("%s: --show or --hide: %w", file, err)
	}
	s.noteHelpers(formula, file)
	s.noteMarks(formula, file, other)
	s.noteIdleNames(formula, file)
	return formula, s.warnOfDirectives(formula, file)
}
