//go:build unix

package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const endless = "p cnf 80 1\n1 2 0\n"

// startEndless returns once the first models have come.
func startEndless(t *testing.T) (command *exec.Cmd, pipe io.Closer, stdout *bufio.Reader, stderr *bytes.Buffer) {
	command, stderr = exec.CommandContext(t.Context(), "satcert", "enumerate", "-", "--quiet"), new(bytes.Buffer)
	command.Stdin, command.Stderr = strings.NewReader(endless), stderr
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if stdout = bufio.NewReader(output); err == nil {
		_, err = stdout.Peek(4096)
	}
	if err != nil {
		t.Fatal(err)
	}
	return command, output, stdout, stderr
}

func TestASignalEndsTheCertificateProperly(t *testing.T) {
	formula, err := cnf.Read(strings.NewReader(endless), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		command, _, stdout, _ := startEndless(t)
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		report, err := proofs.Verify(t.Context(), formula, stdout, proofs.Options{})
		if err != nil || report.Tree.End != certificate.EndInterrupted || report.Tree.Models.Sign() == 0 {
			t.Errorf("%v: %+v, %v", signal, report.Tree, err)
		}
		if err := command.Wait(); command.ProcessState.ExitCode() != 3 {
			t.Errorf("%v: %v", signal, err)
		}
	}
}

func TestAClosedPipeEndsItQuietly(t *testing.T) {
	command, pipe, _, stderr := startEndless(t)
	pipe.Close()
	if err := command.Wait(); err != nil || stderr.Len() > 0 {
		t.Errorf("%v: %s", err, stderr)
	}
}
