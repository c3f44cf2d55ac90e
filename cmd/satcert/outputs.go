package main

import (
	"bufio"
	"io"
	"os"
	"strconv"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// createBoth starts a command's certificate and its other output, so that a bad
// path shows before the work is done.
func createBoth(session *cli.Session, certificatePath, otherPath string) (certificateFile, other *files.Output, err error) {
	if certificateFile, err = session.Files.Create(certificatePath); err == nil {
		other, err = session.Files.Create(otherPath)
	}
	return certificateFile, other, err
}

// createWithCertificate is createBoth for the certificate of the formula at a path.
func createWithCertificate(session *cli.Session, formula, certificatePath, otherPath string) (certificateFile, other *files.Output, err error) {
	if certificateFile, err = session.CreateCertificate(certificatePath, formula); err == nil {
		other, err = session.Files.Create(otherPath)
	}
	return certificateFile, other, err
}

func saveCertificate(output *files.Output, document certificate.Document) error {
	return output.Fill(func(file io.Writer) error { return certificate.Write(file, document) })
}

// printModel prints v lines of at most 80 columns, the last ending in 0.
func printModel(output io.Writer, model []cnf.Literal) error {
	buffered, line := bufio.NewWriter(output), []byte("v")
	for _, l := range model {
		if len(line) > 66 {
			buffered.Write(append(line, '\n')) // Flush reports a failure
			line = line[:1]
		}
		line = strconv.AppendInt(append(line, ' '), int64(l), 10)
	}
	buffered.Write(append(line, " 0\n"...))
	return buffered.Flush()
}

// screenColumns returns 0 unless standard output is a terminal.
func screenColumns() int {
	columns, _ := cli.ScreenSize(os.Stdout)
	return columns
}

// showProgress returns a function that keeps a running count on the status line. That
// shows nothing if the job's own output is scrolling by.
func showProgress(session *cli.Session, unit string, streamsToStdout bool) func(count uint64) {
	if !streamsToStdout || screenColumns() == 0 {
		session.Status.CountIn(unit)
	}
	return session.Status.Count
}
