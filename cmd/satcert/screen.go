package main

import (
	"os"

	"github.com/satcert/satcert/cmd/internal/cli"
)

// screenColumns returns 0 unless standard output is a terminal.
func screenColumns() int {
	columns, _ := cli.ScreenSize(os.Stdout)
	return columns
}
