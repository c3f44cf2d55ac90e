package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/running/lazy"
	"github.com/satcert/satcert/proofs/cnf"
)

// auditFiles is where an audit's inputs are and where its certificates go.
type auditFiles struct {
	base      string // of relative paths; empty for those of the command line
	directory string // for certificates; empty to keep none
	entries   []audit.Claims

	// The entries of the command line share their formula, which may come from a pipe.
	reading    sync.Once
	formula    *cnf.Formula
	formulaErr error
}

// isOneFormula reports whether the entries come from the command line.
func (a *auditFiles) isOneFormula() bool { return a.base == "" }

func (a *auditFiles) readFormula(session *cli.Session, path string) (*cnf.Formula, error) {
	if !a.isOneFormula() {
		return session.ReadFormula(a.resolve(path))
	}
	a.reading.Do(func() { a.formula, a.formulaErr = session.ReadFormula(path) })
	return a.formula, a.formulaErr
}

// protectInputs keeps every output off the files that the entries will read.
func (a *auditFiles) protectInputs(set *files.Set) {
	for _, entry := range a.entries {
		for _, path := range append([]string{entry.Formula, entry.Proof, entry.SolverOutput}, entry.Configurations...) {
			set.Protect(a.resolve(path))
		}
		for _, witness := range entry.Witnesses {
			set.Protect(a.resolve(witness.Path))
		}
	}
}

// resolve does not clean the path, since ".." must follow a link as the system does.
func (a *auditFiles) resolve(path string) string {
	if a.base == "" || filepath.IsAbs(path) || a.base == "." && path != files.Standard {
		return path
	}
	joined := a.base + string(filepath.Separator) + path
	_, _, isInGit := files.InRevision(path)
	if _, err := os.Lstat(joined); isInGit && err != nil {
		return path
	}
	return joined
}

func (a *auditFiles) keepIn(directory string) error {
	a.directory = directory
	if directory == "" {
		return nil
	}
	if err := os.MkdirAll(directory, 0o777); err != nil {
		return fmt.Errorf("--certificates: %w", err)
	}
	return nil
}

func (a *auditFiles) options(session *cli.Session, entry int) audit.Options {
	options := audit.Options{
		ReadFormula: func(path string) (*cnf.Formula, error) { return a.readFormula(session, path) },
		Open: func(path string) (io.ReadCloser, error) {
			open := session.Files.OpenStream
			if path = a.resolve(path); path == files.Standard {
				return untilDone(session.Context(), func() (*files.Input, error) { return open(path) }), nil
			}
			return open(path)
		},
	}
	if a.directory != "" || session.Record != nil {
		options.Save = func(claim string, write func(io.Writer) error) (string, error) {
			return a.save(session, entry, claim, write)
		}
	}
	return options
}

// save puts a certificate in the directory and in the archive, as far as the run has them.
func (a *auditFiles) save(session *cli.Session, entry int, claim string, write func(io.Writer) error) (name string, err error) {
	question := session.Record.Ask(a.resolve(a.entries[entry].Formula), "")
	if question != nil {
		question.Claim = claim
	}
	archived, err := session.Files.CreateCopied("", question.Certificate())
	if err != nil || a.directory == "" {
		return "", cmp.Or(err, archived.Fill(write))
	}
	stem := filepath.Join(a.directory, a.certificateName(entry, claim))
	if name, err = files.WriteUnique(stem, ".json", func(file io.Writer) error { return write(io.MultiWriter(file, archived)) }); err != nil {
		return "", err
	}
	return name, archived.Commit()
}

var unsafeInName = lazy.Regexp(`[^A-Za-z0-9_]+`)

// certificateName starts with the entry's number, which keeps formulas of the same
// name apart. Nothing in a claims file can make it leave the directory.
func (a *auditFiles) certificateName(entry int, claim string) string {
	const longestPart = 60
	stem, _, _ := strings.Cut(filepath.Base(a.entries[entry].Formula), ".")
	if strings.HasPrefix(claim, "count ") {
		claim = "count"
	} else if path, isConfiguration := strings.CutPrefix(claim, "configuration "); isConfiguration {
		claim = "configuration " + filepath.Base(path)
	}
	name := fmt.Sprintf("%03d-%.*s-%.*s", entry+1, longestPart, stem, longestPart, claim)
	return unsafeInName().ReplaceAllString(name, "-")
}

// untilDone returns an input that fails once the context ends, even while the
// solver at the other end of a pipe prints nothing.
func untilDone(ctx context.Context, open func() (*files.Input, error)) io.ReadCloser {
	reader, writer := io.Pipe()
	release := context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		defer release()
		input, err := open()
		if err == nil {
			_, err = io.Copy(writer, input)
			input.Close()
		}
		writer.CloseWithError(err)
	}()
	return reader
}
