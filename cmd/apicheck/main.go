// Command apicheck fails if a program written against one checkout of the module
// might not compile against another. The judge is apidiff.
package main

import (
	"fmt"
	"os"

	"golang.org/x/exp/apidiff"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: go run ./cmd/apicheck RELEASED_DIRECTORY NEW_DIRECTORY")
		os.Exit(2)
	}
	found, err := breaks(os.Args[1], os.Args[2])
	if err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(2)
	}
	for _, message := range found {
		fmt.Println(message)
	}
	if len(found) > 0 {
		os.Exit(1)
	}
}

// breaks returns a line for each incompatible change.
func breaks(releasedDirectory, newDirectory string) (found []string, err error) {
	released, err := flatten(releasedDirectory)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", releasedDirectory, err)
	}
	current, err := flatten(newDirectory)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", newDirectory, err)
	}
	for _, change := range apidiff.Changes(released, current).Changes {
		if !change.Compatible {
			found = append(found, readable.Replace(change.Message))
		}
	}
	return found, nil
}
