package audit

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/claims"
	"github.com/satcert/satcert/proofs/certificate"
)

// Claims are what another tool says about one formula. Only Formula is required.
type Claims struct {
	// Formula, like the other paths, is for Options.Open.
	Formula   string
	Classes   []ClassClaim
	Witnesses []WitnessClaim
	Status    certificate.Status
	// Proof is the path of a refutation in DRAT, LRAT or FRAT, text or binary.
	Proof string
	Count *big.Int
	// SolverOutput is the path of what a solver or a counter printed.
	SolverOutput string
	// AllModels claims that SolverOutput lists every model.
	AllModels bool
	// NoProjection has Count and SolverOutput range over all variables, whatever the
	// formula's comments say.
	NoProjection bool
	// Assume makes every claim one about the formula under these assumptions, which are
	// given as to certify.Assume.
	Assume []string
	// ProofFormat is "drat", "lrat" or "frat". If it is empty, the content tells.
	ProofFormat string
	// Samples says that the models in SolverOutput were drawn at random, so they may repeat.
	Samples bool
	// Configurations are the paths of saved configurations. Each is claimed to be a product of
	// the formula, or to be a part of one if its format leaves features open.
	Configurations []string
}

// A ClassClaim says that the formula is in a class, or that it is not.
type ClassClaim struct {
	Class  certificate.ClassName
	Member bool

	place string // in a claims file, as the start of a message
}

// A WitnessClaim says that a file holds a right witness for a class. The witness
// is for the side that a ClassClaim takes, or else for either side.
type WitnessClaim struct {
	Class certificate.ClassName
	Path  string

	place string
}

// ReadClaims reads a claims file, which messages call by that name. Its paths are
// returned as written. The error joins a *cnf.Defect for each mistake in it.
func ReadClaims(input io.Reader, name string) ([]Claims, error) {
	file, err := claims.Read(input, name)
	if err != nil {
		return nil, err
	}
	all := make([]Claims, len(file.Claims))
	for index, entry := range file.Claims {
		c := Claims{Formula: entry.Formula, Proof: entry.Proof, ProofFormat: entry.ProofFormat, SolverOutput: entry.SolverOutput, AllModels: entry.AllModels, NoProjection: entry.NoProjection, Assume: entry.Assume, Samples: entry.Samples, Configurations: entry.Configurations}
		for _, class := range keysInOrder(entry.Classes, func(key string) int { return file.Order(index, "classes", key) }) {
			place := fmt.Sprintf("%s:%d: ", name, file.Line(index, "classes", class))
			c.Classes = append(c.Classes, ClassClaim{certificate.ClassName(class), entry.Classes[class], place})
		}
		for _, class := range keysInOrder(entry.Witnesses, func(key string) int { return file.Order(index, "witnesses", key) }) {
			place := fmt.Sprintf("%s:%d: ", name, file.Line(index, "witnesses", class))
			c.Witnesses = append(c.Witnesses, WitnessClaim{certificate.ClassName(class), entry.Witnesses[class], place})
		}
		if entry.Status != "" {
			c.Status = certificate.Status(entry.Status + statusEnding)
		}
		if entry.Count != "" {
			c.Count, _ = new(big.Int).SetString(entry.Count, 10) // the schema allows only digits
		}
		all[index] = c
	}
	return all, nil
}

func keysInOrder[V any](values map[string]V, order func(key string) int) []string {
	return slices.SortedFunc(maps.Keys(values), func(a, b string) int { return cmp.Compare(order(a), order(b)) })
}

// statusEnding is what "sat" and "unsat" leave out.
const statusEnding = "isfiable"

func shortStatus(status certificate.Status) string {
	return strings.TrimSuffix(string(status), statusEnding)
}
