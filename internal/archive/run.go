package archive

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"sync"

	"github.com/satcert/satcert/internal/files"
)

// A Run gathers what one command reads and proves, and adds it to an archive as one record.
// It is safe for concurrent use.
type Run struct {
	folder           string
	draft            draft
	version, command string
	flags            []string

	mutex     sync.Mutex
	inputs    map[string]*Input // by the path that was opened
	questions []*Question
	// isPublishing is set while files are in the archive that only the draft accounts for.
	isPublishing bool
}

// NewRun returns a run that has not yet touched the folder. Its flags are those that shape the question.
func NewRun(folder, version, command string, flags []string) *Run {
	return &Run{folder: folder, draft: newDraft(folder), version: version, command: command, flags: flags, inputs: map[string]*Input{}}
}

// Start makes the run's folders, so that a bad path shows before the work is done.
func (r *Run) Start() error { return r.blame(os.MkdirAll(r.draft.at(filesFolder), 0o777)) }

func (r *Run) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: cannot write: %w", r.folder, files.Cause(err))
}

// Intercept stores an input, and has the command read the stored copy. So the archive holds
// the very bytes that the answer is about, even if the file changes meanwhile.
func (r *Run) Intercept(place files.Place, open func() (*files.Raw, error)) (*files.Raw, error) {
	raw, err := open()
	if err != nil {
		return nil, err
	}
	defer raw.Close()
	digest, err := r.draft.keep(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot copy it into %s: %w", raw.Name, r.folder, files.Cause(err))
	}
	if !r.note(place, Input{Name: raw.Name, SHA256: digest, Commit: raw.Commit}) {
		return nil, fmt.Errorf("%s: the file has changed since this run first read it", raw.Name)
	}
	file, err := os.Open(r.draft.at(digest.path()))
	if err != nil {
		return nil, err
	}
	return &files.Raw{Reader: file, Closer: file, Name: raw.Name}, nil
}

// note reports whether the input is as it was at any earlier reading.
func (r *Run) note(place files.Place, input Input) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	model := r.inputs[place.Path]
	switch {
	case model == nil:
		r.inputs[place.Path] = &input
		return true
	case place.Import == "":
		return model.SHA256 == input.SHA256
	case model.Imports == nil:
		model.Imports = map[string]Input{}
	}
	if earlier, wasRead := model.Imports[place.Import]; wasRead {
		return earlier.SHA256 == input.SHA256
	}
	model.Imports[place.Import] = input
	return true
}

// A Question becomes an entry of the record, if its certificates are committed.
type Question struct {
	// Claim is set by an audit.
	Claim string

	run                             *Run
	formula, against                string
	certificate, againstCertificate *Digest
}

// Ask starts a question about the formula at a path, and its old version if that path is not
// empty. A nil run gives a nil question, whose certificates are kept nowhere.
func (r *Run) Ask(formula, against string) *Question {
	if r == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	question := &Question{run: r, formula: formula, against: against, certificate: new(Digest)}
	r.questions = append(r.questions, question)
	return question
}

// Certificate returns where the question's certificate is to be copied.
func (q *Question) Certificate() files.Copy {
	if q == nil {
		return nil
	}
	return &certificateCopy{run: q.run, digest: q.certificate}
}

// AgainstCertificate is Certificate for an old version that has one of its own.
func (q *Question) AgainstCertificate() files.Copy {
	if q == nil {
		return nil
	}
	q.againstCertificate = new(Digest)
	return &certificateCopy{run: q.run, digest: q.againstCertificate}
}

// A certificateCopy has no file until it is written to, as a run may have many that never are.
type certificateCopy struct {
	run    *Run
	spool  *spool
	digest *Digest
}

func (c *certificateCopy) Write(text []byte) (count int, err error) {
	if c.spool == nil {
		c.spool, err = c.run.draft.newSpool()
	}
	if err == nil {
		count, err = c.spool.Write(text)
	}
	return count, c.run.blame(err)
}

func (c *certificateCopy) Commit() (err error) {
	if c.spool != nil {
		*c.digest, err = c.spool.finish()
	}
	return c.run.blame(err)
}

// ErrNoCertificate says that a run has nothing to record.
var ErrNoCertificate = errors.New("this run has made no certificate, so it adds no record")

// An Answerer is a Checker that may amend the flags, where a command has chosen the question
// itself. It returns those under which the certificate holds.
type Answerer func(Case) (flags []string, proof Proof, err error)

// Finish adds the record. Each answer is what the verifier finds from the stored files and the
// flags alone, so no record is written that lacks something which its check needs.
func (r *Run) Finish(answer Answerer) error {
	run := r.gather()
	if run.Entries == nil {
		return ErrNoCertificate
	}
	if err := r.answerAll(run.Entries, answer); err != nil {
		return err
	}
	moves, err := r.draft.prepare(run)
	if err == nil {
		err = r.publish(moves)
	}
	return r.blame(err)
}

// gather orders the entries by their content, as questions may be asked in parallel.
func (r *Run) gather() predicate {
	run := predicate{Version: r.version, Command: r.command}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	unused := maps.Clone(r.inputs)
	for _, q := range r.questions {
		if *q.certificate == "" || q.againstCertificate != nil && *q.againstCertificate == "" {
			continue
		}
		entry := Entry{Claim: q.Claim, Formula: *r.inputs[q.formula], Against: r.inputs[q.against], Flags: r.flags, Certificate: *q.certificate}
		if q.againstCertificate != nil {
			entry.AgainstCertificate = *q.againstCertificate
		}
		run.Entries = append(run.Entries, entry)
		delete(unused, q.formula)
		delete(unused, q.against)
	}
	order := func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Formula.Name, b.Formula.Name), cmp.Compare(a.Claim, b.Claim), cmp.Compare(a.Certificate, b.Certificate))
	}
	slices.SortFunc(run.Entries, order)
	run.Entries = slices.CompactFunc(run.Entries, func(a, b Entry) bool { return order(a, b) == 0 })
	for _, path := range slices.Sorted(maps.Keys(unused)) {
		run.Attachments = append(run.Attachments, *unused[path])
	}
	return run
}

func (r *Run) answerAll(entries []Entry, answer Answerer) error {
	root, err := os.OpenRoot(string(r.draft))
	if err != nil {
		return r.blame(err)
	}
	defer root.Close()
	failures := make([]error, len(entries))
	inParallel(len(entries), func(index int) {
		entry := &entries[index]
		flags, proof, err := answer(store{root}.caseOf(*entry))
		if err != nil {
			// The cause is not wrapped, as this is no verdict on the user's formula.
			failures[index] = fmt.Errorf("%s: no record is added, as the verifier would not accept the answer about %s: %v", r.folder, entry.Formula.Name, err)
		}
		entry.Flags, entry.Answer = flags, proof.Answer
	})
	return cmp.Or(failures...)
}

func (r *Run) publish(moves []move) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.isPublishing = true
	for _, step := range moves {
		if err := step.make(); err != nil {
			return err
		}
	}
	r.isPublishing = false
	return nil
}

// Discard removes the run's draft. It does nothing for a nil run.
func (r *Run) Discard() {
	if r == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if !r.isPublishing {
		os.RemoveAll(string(r.draft)) // what stays is reported as left over
	}
}

// Stranger returns the name of something at the top of the archive that is no part of one, or "".
func (r *Run) Stranger() string {
	entries, _ := os.ReadDir(r.folder) // the verifier tells of a folder that cannot be read
	for _, entry := range entries {
		if name := entry.Name(); name != filesFolder && name != recordsFolder && !isDraft(entry) {
			return name
		}
	}
	return ""
}
