package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/archive"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/files/git"
	"github.com/satcert/satcert/proofs/certificate"
)

// runCommand lets a command read from git, and under --archive records what it has read and proved.
func runCommand(session *cli.Session, command func() error) error {
	session.Files.Revisions = new(git.Repository)
	if session.Record == nil {
		return command()
	}
	defer session.Record.Discard()
	if err := session.Record.Start(); err != nil {
		return err
	}
	session.Files.Intercept = session.Record.Intercept
	outcome := command()
	session.Status.Say("checking the record")
	err := session.Record.Finish(verification.Answerer(session))
	session.Status.Say("")
	switch {
	case errors.Is(err, archive.ErrNoCertificate):
		if cli.ExitFor(outcome) != cli.ExitBadInput {
			session.Warn(fmt.Sprintf("%s: %v", session.Archive, err))
		}
	case err != nil:
		return err
	case session.Record.Stranger() != "":
		session.Warn(fmt.Sprintf("%s: %s is no part of an archive, and verify will reject it; keep other files elsewhere", session.Archive, session.Record.Stranger()))
	}
	return outcome
}

// archiveLints keeps the certificate of each version that a lint has one for.
func archiveLints(session *cli.Session, oldPath, newPath string, was, is *certificate.Lint) error {
	if session.Record == nil {
		return nil
	}
	keep := func(place files.Copy, document *certificate.Lint) error {
		if err := certificate.Write(place, document); err != nil {
			return err
		}
		return place.Commit()
	}
	if was == nil {
		return keep(session.Record.Ask(newPath, "").Certificate(), is)
	}
	question := session.Record.Ask(newPath, oldPath)
	return cmp.Or(keep(question.Certificate(), is), keep(question.AgainstCertificate(), was))
}
