package main

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/proofs/certificate"
)

// A shardFlag is I/N. It is nil unless the flag is given.
type shardFlag struct{ *certificate.Shard }

// UnmarshalText reads the flag's value.
func (s *shardFlag) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	before, after, _ := strings.Cut(string(text), "/")
	index, badIndex := strconv.Atoi(before)
	count, badCount := strconv.Atoi(after)
	if badIndex != nil || badCount != nil {
		return fmt.Errorf("%q is not I/N with I from 0 to N-1", text)
	}
	s.Shard = &certificate.Shard{Index: index, Count: count}
	return scope.CheckShard(s.Shard)
}

// An indexFlag is a cli.Amount with any number of digits. It is nil unless the flag is given.
type indexFlag struct{ Int *big.Int }

// UnmarshalText reads the flag's value.
func (i *indexFlag) UnmarshalText(text []byte) error {
	var amount cli.Amount
	number, isNumber := new(big.Int).SetString(string(text), 10)
	switch {
	case len(text) == 0:
	case isNumber && number.Sign() >= 0:
		i.Int = number
	case amount.UnmarshalText(text) == nil:
		i.Int = big.NewInt(int64(amount))
	default:
		return fmt.Errorf("%q is not a whole number, such as 5000 or 5k", text)
	}
	return nil
}
