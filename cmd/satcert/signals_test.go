//go:build unix

package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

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

// startWriting returns once the command has begun to write an output over an earlier file.
func startWriting(t *testing.T, arguments ...string) (command *exec.Cmd, output string) {
	output = filepath.Join(t.TempDir(), "output")
	if err := os.WriteFile(output, []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	command = exec.CommandContext(t.Context(), "satcert", append(arguments, "-o", output)...)
	command.Stdin = strings.NewReader(endless)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	for range 60_000 {
		for _, path := range temporaryBeside(output) {
			if info, err := os.Stat(path); err == nil && info.Size() > 0 {
				return command, output
			}
		}
		time.Sleep(time.Millisecond)
	}
	t.Fatal("nothing is written")
	return nil, ""
}

func temporaryBeside(output string) []string {
	paths, _ := filepath.Glob(filepath.Join(filepath.Dir(output), ".satcert-*"))
	return paths
}

// The program timeout sends its signal twice.
func TestASignalAndItsEchoKeepBothFiles(t *testing.T) {
	command, output := startWriting(t, "enumerate", "-")
	for range 2 {
		command.Process.Signal(syscall.SIGTERM)
		time.Sleep(100 * time.Microsecond)
	}
	if command.Wait(); command.ProcessState.ExitCode() != 3 {
		t.Fatal(command.ProcessState)
	}
	if string(contentsOf(t, output+".1")) != "earlier" || !bytes.Contains(contentsOf(t, output), []byte(`{"end":"interrupted"`)) {
		t.Error("the earlier file is lost, or the new one has no end line")
	}
}

func TestASignalThatEndsTheProcessLeavesNoTemporaryFile(t *testing.T) {
	command, output := startWriting(t, "generate", "uniform", "1000", "2000000", "3")
	command.Process.Signal(syscall.SIGTERM)
	command.Wait()
	if status := command.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != syscall.SIGTERM {
		t.Fatal(command.ProcessState)
	}
	if left := temporaryBeside(output); left != nil || string(contentsOf(t, output)) != "earlier" {
		t.Errorf("the earlier file is lost, or these are left: %v", left)
	}
}
