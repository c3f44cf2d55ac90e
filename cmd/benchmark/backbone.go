package main

import (
	"fmt"
	"regexp"
)

var (
	mandatoryVariables = regexp.MustCompile(`^\d+ variables: (\d+) mandatory`)
	deadVariables      = regexp.MustCompile(`^\d+ variables: \d+ mandatory, (\d+) dead`)
)

func findBackbone(b *bench, path string) (string, command, error) {
	find := b.satcert("backbone", path)
	mandatory, err := b.number(find, mandatoryVariables)
	if err != nil {
		return "", find, err
	}
	dead, err := b.number(find, deadVariables)
	return fmt.Sprintf("`backbone`: %s mandatory and %s dead", grouped(mandatory), grouped(dead)), find, err
}
