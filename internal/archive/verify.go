package archive

import (
	"errors"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/memory"
)

// An Outcome is the verdict on one thing in an archive.
type Outcome string

// The outcomes.
const (
	Accepted  Outcome = "accepted"
	Rejected  Outcome = "rejected"
	Undecided Outcome = "undecided"
	// LeftOver is for what a run that was killed, or is still going, has written. It claims nothing.
	LeftOver Outcome = "left over"
)

// A Result is about an entry of a record, a whole record, the shards of a run together, or a file.
type Result struct {
	Outcome Outcome
	// Path is that of the record or the file, within the archive. It is empty for shards together.
	Path string
	// Command and Entry are as recorded, if the result is about a question.
	Command string
	Entry   *Entry
	// Proof is what has been proved, if the outcome is Accepted.
	Proof
	// Reason is why it is not.
	Reason error
}

// A Report is the verdict on an archive.
type Report struct {
	Records int
	Results []Result
}

// Verify checks every record of the archive, on all cores, and that it holds nothing else.
// Its error says that the folder cannot be opened.
func Verify(folder string, check Checker) (*Report, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, files.CannotOpen(folder, err)
	}
	defer root.Close()
	found, waiting := store{root}.list()

	runs, byRecord := make([]*predicate, len(found.records)), make([][]Result, len(found.records))
	inParallel(len(runs), func(index int) { runs[index], byRecord[index] = found.open(found.records[index]) })
	results := slices.Concat(byRecord...)
	inParallel(len(results), func(index int) { found.judge(&results[index], check) })
	for index := range results {
		// The cap on memory is on the whole process, so what did not fit beside others may fit alone.
		if errors.Is(results[index].Reason, memory.ErrTooMuch) {
			found.judge(&results[index], check)
		}
	}
	return &Report{len(runs), slices.Concat(results, found.joinShards(results, check), found.unclaimed(runs, waiting))}, nil
}

func inParallel(count int, work func(index int)) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for index := range count {
		group.Go(func() error {
			work(index)
			return nil
		})
	}
	_ = group.Wait() // no work returns an error
}

// open returns a result to be judged for each entry, or else one that rejects the record.
// It returns whatever it could read of the record, so that its files are not also called strays.
func (c *contents) open(name string) (*predicate, []Result) {
	reject := func(reason error) []Result { return []Result{{Outcome: Rejected, Path: name, Reason: reason}} }
	text, err := c.readRecord(name)
	if err != nil {
		return nil, reject(err)
	}
	run, err := parseRecord(text)
	if !strings.HasSuffix(name, "-"+string(digestOf(text))+".json") {
		return run, reject(errors.New("the record has been changed, as its name does not end in its SHA-256"))
	}
	if err != nil {
		return run, reject(err)
	}
	if faults := c.faults(run); faults != nil {
		return run, reject(errors.New(strings.Join(faults, "; ")))
	}
	var results []Result
	for index := range run.Entries {
		results = append(results, Result{Path: name, Command: run.Command, Entry: &run.Entries[index]})
	}
	return run, results
}

// judge accepts an entry only if its certificates prove its answer, from the stored inputs and under its flags.
func (s store) judge(result *Result, check Checker) {
	if result.Entry == nil {
		return
	}
	proof, err := check(s.caseOf(*result.Entry))
	if err == nil {
		err = result.Entry.Answer.isProvedBy(proof.Answer)
	}
	result.settle(proof, err)
}

func (r *Result) settle(proof Proof, failure error) {
	r.Reason = failure
	switch {
	case failure == nil:
		r.Outcome, r.Proof = Accepted, proof
	case errors.Is(failure, proofs.ErrUnfinished):
		r.Outcome = Undecided
	default:
		r.Outcome = Rejected
	}
}

var (
	errInNoRecord = errors.New("this file is in no record")
	errLeftFile   = errors.New("a run that has not finished stored this file")
	errLeftDraft  = errors.New("the run that made this folder was killed, or is still going; nothing in it is checked")
)

// unclaimed names whatever is in no record.
func (c *contents) unclaimed(runs []*predicate, waiting map[Digest]bool) []Result {
	unused := maps.Clone(c.stored)
	for _, run := range runs {
		if run != nil {
			for _, needed := range run.parts() {
				delete(unused, needed.digest)
			}
		}
	}
	results := c.strangers
	for _, digest := range slices.Sorted(maps.Keys(unused)) {
		if waiting[digest] && c.check(digest) == nil {
			results = append(results, Result{Outcome: LeftOver, Path: digest.path(), Reason: errLeftFile})
		} else {
			results = append(results, Result{Outcome: Rejected, Path: digest.path(), Reason: errInNoRecord})
		}
	}
	for _, name := range c.drafts {
		results = append(results, Result{Outcome: LeftOver, Path: name, Reason: errLeftDraft})
	}
	return results
}
