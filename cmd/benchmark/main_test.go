package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"
)

// TestMain lets the test binary stand in for the launcher, and for a program
// that is run as: pretend EXIT MEGABYTES TEXT. The text - copies its input.
func TestMain(m *testing.M) {
	serveIfLauncher(context.Background())
	if len(os.Args) == 5 && os.Args[1] == "pretend" {
		exit, _ := strconv.Atoi(os.Args[2])
		megabytes, _ := strconv.Atoi(os.Args[3])
		occupy(megabytes)
		if os.Args[4] == "-" {
			io.Copy(os.Stdout, os.Stdin)
		} else {
			fmt.Print(os.Args[4])
		}
		os.Exit(exit)
	}
	os.Exit(m.Run())
}

func occupy(megabytes int) {
	block := make([]byte, megabytes*1e6)
	for index := 0; index < len(block); index += 4096 {
		block[index] = 1
	}
}

func pretend(exit, megabytes int, text string) command {
	self, _ := os.Executable()
	return peer(self, "pretend", strconv.Itoa(exit), strconv.Itoa(megabytes), text)
}

func expectError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}

func TestOptions(t *testing.T) {
	chosen, err := parseOptions([]string{"--only", "solve,delay", "--runs", "3"}, io.Discard)
	if err != nil || len(chosen.groups) != 2 || chosen.groups[0].name != "solve" || chosen.groups[1].name != "delay" || chosen.runs != 3 {
		t.Errorf("got %+v, %v", chosen, err)
	}
	for arguments, message := range map[string]string{
		"--only speed":              `no group "speed"`,
		"--runs 0":                  "at least 1",
		"--only solve --plot a.svg": "needs the group thresholds",
		"solve":                     "unexpected argument",
	} {
		_, err := parseOptions(strings.Fields(arguments), io.Discard)
		expectError(t, err, message)
	}
}
